package org.fiducia.core.numeric;

/** A weighted linear least-squares problem whose normal equations form a band matrix. */
public final class BandedLeastSquares {
    private final int size;
    private final int stride;
    private final double[] band;
    private final double[] rightHandSide;

    /**
     * @param bandwidth the largest index distance between two unknowns of one equation; {@code size - 1} gives a full
     *     matrix
     */
    public BandedLeastSquares(int size, int bandwidth) {
        this.size = size;
        this.stride = bandwidth + 1;
        this.band = new double[size * stride];
        this.rightHandSide = new double[size];
    }

    /** Adds the equation {@code coefficients · unknowns[first...] = target}, with a weight. */
    public void addEquation(int first, double[] coefficients, double target, double weight) {
        for (int i = 0; i < coefficients.length; i++) {
            double weighted = weight * coefficients[i];
            rightHandSide[first + i] += weighted * target;
            for (int j = i; j < coefficients.length; j++) {
                band[(first + i) * stride + j - i] += weighted * coefficients[j];
            }
        }
    }

    /** Adds the equation {@code unknown = 0}, with a weight (Tikhonov damping). */
    public void addDamping(int unknown, double weight) {
        band[unknown * stride] += weight;
    }

    /** Solves by Gaussian elimination, in place, so it can be called only once. */
    public double[] solve() {
        for (int i = 0; i < size; i++) {
            for (int j = 1; j < stride && i + j < size; j++) {
                double factor = band[i * stride + j] / band[i * stride];
                rightHandSide[i + j] -= factor * rightHandSide[i];
                for (int k = j; k < stride; k++) {
                    band[(i + j) * stride + k - j] -= factor * band[i * stride + k];
                }
            }
        }
        for (int i = size - 1; i >= 0; i--) {
            for (int j = 1; j < stride && i + j < size; j++) {
                rightHandSide[i] -= band[i * stride + j] * rightHandSide[i + j];
            }
            rightHandSide[i] /= band[i * stride];
        }
        return rightHandSide;
    }
}
