package org.fiducia.core.provenance;

import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.Optional;

/**
 * What may be shown to anyone of an entry in an audit trail. Its hash covers the hash of the link before it.
 *
 * @param number from 1, without gaps
 * @param contentHash of the entry's private part: see {@link #contentHash(String, String, String, String)}
 */
public record ChainLink(long number, Instant time, String action, String contentHash, String hash) {
    /** What the first link follows. */
    public static final ChainLink START = new ChainLink(0, Instant.EPOCH, "", "", "");

    /** The salt keeps anyone from finding a mark by trying every time until the hash fits. */
    public static String contentHash(String salt, String actor, String detail, String reason) {
        return hashOf(salt, actor, detail, reason);
    }

    public ChainLink next(Instant time, String action, String contentHash) {
        return new ChainLink(
                number + 1,
                time,
                action,
                contentHash,
                hashOf(hash, String.valueOf(number + 1), time.toString(), action, contentHash));
    }

    /** Why this link cannot follow that one, as a sentence, if it cannot. */
    public Optional<String> breakAfter(ChainLink previous) {
        if (number != previous.number + 1) {
            return Optional.of("The audit trail goes from entry " + previous.number + " to " + number
                    + ": entries were removed or moved.");
        }
        return equals(previous.next(time, action, contentHash))
                ? Optional.empty()
                : Optional.of("Audit entry " + number + " (" + action
                        + ") does not match its hash: it, or the one before it, was altered.");
    }

    /** Each part stands behind its length, so that no text can move from one part to the next. */
    private static String hashOf(String... parts) {
        var hash = new Sha256();
        for (var part : parts) {
            var bytes = part.getBytes(StandardCharsets.UTF_8);
            hash.add((bytes.length + ":").getBytes(StandardCharsets.UTF_8)).add(bytes);
        }
        return hash.hex();
    }
}
