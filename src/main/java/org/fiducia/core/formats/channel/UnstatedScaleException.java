package org.fiducia.core.formats.channel;

/** A file does not say its sampling rate, its unit, or both, and nobody has said them for it. */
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
