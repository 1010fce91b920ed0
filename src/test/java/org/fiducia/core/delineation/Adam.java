package org.fiducia.core.delineation;

/** Stochastic gradient descent that scales each weight's steps by the usual size of its gradient (Kingma and Ba 2015). */
final class Adam {
    private final double[] weights;
    private final double[] momentum;
    private final double[] power;
    private int steps;

    Adam(double[] weights) {
        this.weights = weights;
        momentum = new double[weights.length];
        power = new double[weights.length];
    }

    void descend(double[] gradient, double rate) {
        double settled = 1 - Math.pow(0.99, ++steps);
        for (int i = 0; i < weights.length; i++) {
            momentum[i] = 0.9 * momentum[i] + 0.1 * gradient[i];
            power[i] = 0.99 * power[i] + 0.01 * gradient[i] * gradient[i];
            weights[i] -= rate * momentum[i] / (Math.sqrt(power[i] / settled) + 1e-8);
        }
    }
}
