package org.fiducia.core.provenance;

import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.Optional;

/**
 * The public part of an entry in an audit trail. Its hash covers the hash of the link before it.
 *
 * @param number from 1, without gaps
 * @param contentHash of the entry's private part: see {@link #contentHash(String, String, String, String)}
 */
public record ChainLink(long number, Instant time, String action, String contentHash, String hash) {
    /** The predecessor of the first link. */
    public static final ChainLink START = new ChainLink(0, Instant.EPOCH, "", "", "");

    /** Hashes an entry's private part. The salt prevents finding a mark by trying every time until the hash matches. */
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

    /** A sentence on why this link cannot follow that one; empty if it can. */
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

    /** Each part is prefixed with its length, so that moving text between parts changes the hash. */
    private static String hashOf(String... parts) {
        var hash = new Sha256();
        for (var part : parts) {
            var bytes = part.getBytes(StandardCharsets.UTF_8);
            hash.add((bytes.length + ":").getBytes(StandardCharsets.UTF_8)).add(bytes);
        }
        return hash.hex();
    }
}
