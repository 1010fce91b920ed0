package org.fiducia.core.benchmark.signals;

/** Sums over pairs of samples. A pair with a gap in it is passed over. */
public final class PairedSums {
    private int count;
    private double sumX;
    private double sumY;
    private double sumXx;
    private double sumYy;
    private double sumXy;

    public void add(double x, double y) {
        double product = x * y;
        if (!Double.isNaN(product)) {
            count++;
            sumX += x;
            sumY += y;
            sumXx += x * x;
            sumYy += y * y;
            sumXy += product;
        }
    }

    public int count() {
        return count;
    }

    public double varianceY() {
        return (sumYy - sumY * sumY / count) / count;
    }

    public double covariance() {
        return (sumXy - sumX * sumY / count) / count;
    }

    /** 0 where either does not vary. */
    public double correlation() {
        double spread = Math.sqrt((sumXx - sumX * sumX / count) / count * varianceY());
        return spread > 0 ? Math.max(-1, Math.min(1, covariance() / spread)) : 0;
    }
}
