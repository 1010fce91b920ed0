package org.fiducia.core.formats.channel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleBinaryOperator;
import org.fiducia.core.ecg.Lead;
import org.fiducia.core.ecg.LeadNames;
import org.fiducia.core.ecg.Recording;

/** Builds a resting ECG from segments of leads that may start at different times, as on a 3x4 page. */
public final class RecordingBuilder {
    private final double rateHz;
    private final List<PlacedSamples> segments = new ArrayList<>();
    private final List<String> names = new ArrayList<>();
    private final Set<String> warnings = new LinkedHashSet<>();
    private final List<Integer> leadsOfGroup = new ArrayList<>();

    private record PlacedSamples(int lead, long start, Lead samples) {}

    public RecordingBuilder(double rateHz) {
        SignalLimits.checkRate(rateHz);
        this.rateHz = rateHz;
    }

    /**
     * Starts a new group. A name from an earlier group continues that lead, while a name repeated within a group is
     * another lead.
     */
    public void nextGroup() {
        leadsOfGroup.clear();
    }

    public void add(String name, double startSample, double[] millivolts) {
        FileFormatException.require(
                Math.abs(startSample) <= SignalLimits.MAX_SAMPLES_IN_MEMORY,
                "lead " + name + " starts far from the others");
        var standard = LeadNames.standard(name);
        int lead = 0;
        while (lead < names.size() && (!names.get(lead).equals(standard) || leadsOfGroup.contains(lead))) {
            lead++;
        }
        if (lead == names.size()) {
            names.add(standard);
            SignalLimits.checkChannels(names.size());
        }
        leadsOfGroup.add(lead);
        segments.add(new PlacedSamples(lead, Math.round(startSample), new Lead(standard, millivolts)));
    }

    public void warn(String warning) {
        warnings.add(warning);
    }

    /** Builds the recording. Its time 0 is the start of the earliest segment. */
    public LoadedSignals build() {
        return new LoadedSignals(new Recording(rateHz, leads()), List.copyOf(warnings));
    }

    /** Builds the recording in the standard order of leads, and derives any missing limb leads from I and II. */
    public LoadedSignals buildWithLimbLeads() {
        var leads = leads();
        derive(leads, "III", (one, two) -> two - one);
        derive(leads, "aVR", (one, two) -> -(one + two) / 2);
        derive(leads, "aVL", (one, two) -> one - two / 2);
        derive(leads, "aVF", (one, two) -> two - one / 2);
        leads.sort(Comparator.comparingInt(
                lead -> Math.floorMod(LeadNames.TWELVE.indexOf(lead.name()), LeadNames.TWELVE.size() + 1)));
        return new LoadedSignals(new Recording(rateHz, leads), List.copyOf(warnings));
    }

    private List<Lead> leads() {
        SignalLimits.checkChannels(names.size());
        long start = segments.stream().mapToLong(PlacedSamples::start).min().orElseThrow();
        long end = segments.stream()
                .mapToLong(each -> each.start() + each.samples().sampleCount())
                .max()
                .orElseThrow();
        SignalLimits.checkSamplesInMemory((end - start) * names.size());
        var samples = new double[names.size()][];
        Arrays.setAll(samples, lead -> Gaps.of((int) (end - start)));
        // Where segments of a lead overlap, the longest is kept. The other may be an unlabelled median beat.
        var shortestFirst = segments.stream()
                .sorted(Comparator.comparingInt(each -> each.samples().sampleCount()))
                .toList();
        for (var each : shortestFirst) {
            copyInto(each.samples(), samples[each.lead()], (int) (each.start() - start));
        }
        var leads = new ArrayList<Lead>();
        for (int lead = 0; lead < samples.length; lead++) {
            leads.add(new Lead(names.get(lead), samples[lead]));
        }
        return leads;
    }

    private void copyInto(Lead stretch, double[] lead, int from) {
        boolean contradicts = false;
        for (int i = 0; i < stretch.sampleCount(); i++) {
            contradicts |= Math.abs(lead[from + i] - stretch.millivoltsAt(i)) > 0;
            lead[from + i] = stretch.millivoltsAt(i);
        }
        if (contradicts) {
            warn("lead " + stretch.name() + " is given twice for the same time, and the longer stretch is kept");
        }
    }

    private static void derive(List<Lead> leads, String name, DoubleBinaryOperator fromOneAndTwo) {
        var one = find(leads, "I");
        var two = find(leads, "II");
        if (one.isPresent() && two.isPresent() && find(leads, name).isEmpty()) {
            var derived = new double[one.get().sampleCount()];
            Arrays.setAll(
                    derived,
                    i -> fromOneAndTwo.applyAsDouble(
                                    one.get().millivoltsAt(i), two.get().millivoltsAt(i))
                            + 0.0);
            leads.add(new Lead(name, derived));
        }
    }

    private static Optional<Lead> find(List<Lead> leads, String name) {
        return leads.stream().filter(lead -> lead.name().equals(name)).findFirst();
    }
}
