package org.fiducia.core.benchmark.signals;

/** Accumulates the sums for the correlation of two signals. A pair with a missing sample is skipped. */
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

    /** Pearson's r; 0 if either signal is constant. */
    public double correlation() {
        double spread = Math.sqrt((sumXx - sumX * sumX / count) / count * varianceY());
        return spread > 0 ? Math.max(-1, Math.min(1, covariance() / spread)) : 0;
    }
}
