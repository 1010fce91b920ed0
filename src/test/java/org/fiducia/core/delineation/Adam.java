package org.fiducia.core.delineation;

/**
 * The Adam optimiser: stochastic gradient descent that scales each weight's steps by the RMS of its gradient (Kingma
 * and Ba 2015).
 */
final class Adam {
    private final double[] weights;
    private final double[] momentum;
    private final double[] secondMoment;
    private int steps;

    Adam(double[] weights) {
        this.weights = weights;
        momentum = new double[weights.length];
        secondMoment = new double[weights.length];
    }

    void step(double[] gradient, double rate) {
        double biasCorrection = 1 - Math.pow(0.99, ++steps);
        for (int i = 0; i < weights.length; i++) {
            momentum[i] = 0.9 * momentum[i] + 0.1 * gradient[i];
            secondMoment[i] = 0.99 * secondMoment[i] + 0.01 * gradient[i] * gradient[i];
            weights[i] -= rate * momentum[i] / (Math.sqrt(secondMoment[i] / biasCorrection) + 1e-8);
        }
    }
}
