package org.fiducia.platform;

/** A request that is well formed but cannot be granted. Its message is a sentence for the person who made it. */
public final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1;

    public enum Kind {
        /** It does not exist, or the person may not know that it does. */
        NOT_FOUND,
        FORBIDDEN,
        /** Things are not, or no longer, in the state that the request needs. */
        CONFLICT,
        /** The server has no room for the work now. The same request may succeed later. */
        BUSY
    }

    private final Kind kind;

    private Refusal(Kind kind, String sentence) {
        super(sentence);
        this.kind = kind;
    }

    public static Refusal notFound(String what) {
        return new Refusal(Kind.NOT_FOUND, "This " + what + " does not exist, or is not open to you.");
    }

    public static Refusal forbidden(String sentence) {
        return new Refusal(Kind.FORBIDDEN, sentence);
    }

    public static Refusal conflict(String sentence) {
        return new Refusal(Kind.CONFLICT, sentence);
    }

    public static Refusal busy(String sentence) {
        return new Refusal(Kind.BUSY, sentence);
    }

    public Kind kind() {
        return kind;
    }
}
