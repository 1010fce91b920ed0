package org.fiducia.demo;

/** A direction and strength in the body: a heart vector in millivolts, or the axis along which a lead sees it. */
record Dipole(double left, double down, double back) {
    /** From its size and angle in the frontal plane (0° left, 90° down), and its backward part. */
    static Dipole frontal(double size, double degrees, double back) {
        double angle = Math.toRadians(degrees);
        return new Dipole(size * Math.cos(angle), size * Math.sin(angle), back);
    }

    Dipole times(double factor) {
        return new Dipole(left * factor, down * factor, back * factor);
    }

    double along(Dipole axis) {
        return left * axis.left + down * axis.down + back * axis.back;
    }
}
