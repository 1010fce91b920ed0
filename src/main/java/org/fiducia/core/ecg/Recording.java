package org.fiducia.core.ecg;

import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** Leads with the same sampling rate, the same start and the same number of samples. */
public record Recording(double rateHz, List<Lead> leads) {
    public Recording {
        leads = List.copyOf(leads);
        if (!(rateHz > 0 && Double.isFinite(rateHz))) {
            throw new IllegalArgumentException("The sampling rate must be positive, not " + rateHz);
        }
        if (leads.stream().mapToInt(Lead::sampleCount).distinct().count() != 1) {
            throw new IllegalArgumentException("A recording needs one or more leads of equal length, not " + leads);
        }
    }

    public int sampleCount() {
        return leads.get(0).sampleCount();
    }

    public double durationMs() {
        return timeMs(sampleCount());
    }

    public double timeMs(int sample) {
        return sample * 1000.0 / rateHz;
    }

    /** The nearest sample, which may lie outside the recording. */
    public int sampleAt(double timeMs) {
        return (int) Math.round(timeMs * rateHz / 1000);
    }

    public List<String> leadNames() {
        return leads.stream().map(Lead::name).toList();
    }

    /** The first lead of that name, in any usual spelling. */
    public Optional<Lead> lead(String name) {
        var wanted = LeadNames.standard(name);
        return leads.stream()
                .filter(lead -> lead.name().equalsIgnoreCase(wanted))
                .findFirst();
    }

    /** The samples from one index up to, but not including, another. The slice's time starts at 0. */
    public Recording slice(int fromSample, int toSample) {
        Objects.checkFromToIndex(fromSample, toSample, sampleCount());
        return new Recording(
                rateHz,
                leads.stream().map(lead -> lead.slice(fromSample, toSample)).toList());
    }
}
