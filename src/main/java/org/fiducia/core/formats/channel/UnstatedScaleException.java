package org.fiducia.core.formats.channel;

/** Thrown when a file does not state its sampling rate, its unit or both, and the user has not given them. */
public final class UnstatedScaleException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final boolean rate;
    private final boolean unit;

    public UnstatedScaleException(String cause, boolean rate, boolean unit) {
        super(cause);
        this.rate = rate;
        this.unit = unit;
    }

    public boolean rate() {
        return rate;
    }

    public boolean unit() {
        return unit;
    }
}
