package org.fiducia.core.benchmark;

import java.util.List;
import java.util.Optional;
import org.fiducia.core.formats.fields.JsonObject;

/**
 * How much of a record's pages an entry gives. A page is expected to hold what Fiducia prints: 2.5 s of each of twelve
 * leads, and 10 s of the measuring leads. It is stored with {@link Measurements}.
 *
 * @param seconds summed over the leads
 * @param physioNetSnrDb the mean over the expected leads of the PhysioNet Challenge 2024's SNR
 */
public record RecordCoverage(
        String record, int leads, int expectedLeads, double seconds, double expectedSeconds, double physioNetSnrDb) {
    /** The sum of several, with the mean of their SNRs. Empty if there is none. */
    public static Optional<RecordCoverage> sum(String name, List<RecordCoverage> parts) {
        return parts.isEmpty()
                ? Optional.empty()
                : Optional.of(new RecordCoverage(
                        name,
                        parts.stream().mapToInt(RecordCoverage::leads).sum(),
                        parts.stream().mapToInt(RecordCoverage::expectedLeads).sum(),
                        parts.stream().mapToDouble(RecordCoverage::seconds).sum(),
                        parts.stream()
                                .mapToDouble(RecordCoverage::expectedSeconds)
                                .sum(),
                        parts.stream()
                                .mapToDouble(RecordCoverage::physioNetSnrDb)
                                .average()
                                .orElseThrow()));
    }

    /** From 0 to 1. */
    public double shareOfLeads() {
        return (double) leads / expectedLeads;
    }

    /** From 0 to 1. */
    public double shareOfSeconds() {
        return seconds / expectedSeconds;
    }

    JsonObject addTo(JsonObject json) {
        return json.and("leads", leads)
                .and("expected_leads", expectedLeads)
                .and("share_of_leads", shareOfLeads())
                .and("seconds", seconds)
                .and("expected_seconds", expectedSeconds)
                .and("share_of_seconds", shareOfSeconds());
    }
}
