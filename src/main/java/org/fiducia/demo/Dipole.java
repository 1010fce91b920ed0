package org.fiducia.demo;

/** A vector in the body: a heart vector in millivolts, or a lead vector. */
record Dipole(double left, double down, double back) {
    /**
     * Makes a vector from its magnitude and angle in the frontal plane (0° left, 90° down), and its backward component.
     */
    static Dipole frontal(double magnitude, double degrees, double back) {
        double angle = Math.toRadians(degrees);
        return new Dipole(magnitude * Math.cos(angle), magnitude * Math.sin(angle), back);
    }

    Dipole times(double factor) {
        return new Dipole(left * factor, down * factor, back * factor);
    }

    double dot(Dipole axis) {
        return left * axis.left + down * axis.down + back * axis.back;
    }
}
