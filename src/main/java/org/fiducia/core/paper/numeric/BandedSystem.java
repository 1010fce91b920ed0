package org.fiducia.core.paper.numeric;

/** A symmetric, positive definite system of equations in which only near neighbours are coupled. */
public final class BandedSystem {
    private final int size;
    private final int stride;
    private final double[] band;
    private final double[] right;

    /** @param reach how far apart two coupled unknowns can be; one less than the size gives a full matrix */
    public BandedSystem(int size, int reach) {
        this.size = size;
        this.stride = reach + 1;
        this.band = new double[size * stride];
        this.right = new double[size];
    }

    /** Asks, with the given weight, that a sum of the unknowns from {@code first} on be {@code target}. */
    public void observe(int first, double[] factors, double target, double weight) {
        for (int i = 0; i < factors.length; i++) {
            double weighted = weight * factors[i];
            right[first + i] += weighted * target;
            for (int j = i; j < factors.length; j++) {
                band[(first + i) * stride + j - i] += weighted * factors[j];
            }
        }
    }

    /** Asks, with the given weight, that one unknown be 0. */
    public void damp(int unknown, double weight) {
        band[unknown * stride] += weight;
    }

    /** The least-squares solution. The system is used up. */
    public double[] solve() {
        for (int i = 0; i < size; i++) {
            for (int j = 1; j < stride && i + j < size; j++) {
                double factor = band[i * stride + j] / band[i * stride];
                right[i + j] -= factor * right[i];
                for (int k = j; k < stride; k++) {
                    band[(i + j) * stride + k - j] -= factor * band[i * stride + k];
                }
            }
        }
        for (int i = size - 1; i >= 0; i--) {
            for (int j = 1; j < stride && i + j < size; j++) {
                right[i] -= band[i * stride + j] * right[i + j];
            }
            right[i] /= band[i * stride];
        }
        return right;
    }
}
