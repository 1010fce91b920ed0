package org.fiducia.core.archive;

import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.stream.Stream;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.formats.reference.Reference;

/**
 * Writes a reference in the entry form of the PhysioNet/Computers in Cardiology Challenge 2006, which has one beat for
 * each record.
 */
final class ChallengeForm {
    private ChallengeForm() {}

    static byte[] of(Reference reference) {
        var text =
                new StringBuilder("# As the Challenge 2006 Entry Form: record, PQ junction and T-end, in whole ms\n");
        var written = new HashSet<String>();
        for (var row : reference.rows()) {
            if (written.add(row.id().record())) {
                text.append(row.id().record().replaceAll("^#|[\\h,;|\"]", "_"));
                if (row.qt() != null) {
                    Stream.of(Landmark.Q_ONSET, Landmark.T_END)
                            .forEach(landmark -> text.append('\t')
                                    .append(Math.round(
                                            row.time(landmark).orElseThrow().toDouble())));
                }
                text.append('\n');
            }
        }
        return text.toString().getBytes(StandardCharsets.UTF_8);
    }
}
