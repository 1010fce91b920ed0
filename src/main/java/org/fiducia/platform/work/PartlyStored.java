package org.fiducia.platform.work;

import org.fiducia.platform.Texts;

/** The failure of work that stores its items one by one, after it had stored some. The message says what was stored. */
public final class PartlyStored extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final RuntimeException failure;

    private PartlyStored(String message, RuntimeException failure) {
        super(message, failure);
        this.failure = failure;
    }

    /**
     * Returns the exception to throw: the failure itself if nothing was stored.
     *
     * @param noun what an item is, such as "recording"
     * @param verb what was done to it, such as "added"
     */
    public static RuntimeException after(long count, String noun, String verb, RuntimeException failure) {
        return count == 0
                ? failure
                : new PartlyStored(
                        "Before that, " + Texts.count(count, noun) + (count == 1 ? " was " : " were ") + verb
                                + ". The rest were not.",
                        failure);
    }

    /** What stopped the work. */
    public RuntimeException failure() {
        return failure;
    }
}
