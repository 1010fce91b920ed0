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

/** Builds a resting ECG from stretches of leads that may start at different times, as on a page of three by four. */
public final class RecordingBuilder {
    private final double rateHz;
    private final List<LeadSegment> segments = new ArrayList<>();
    private final List<String> names = new ArrayList<>();
    private final Set<String> warnings = new LinkedHashSet<>();
    private final List<Integer> leadsOfGroup = new ArrayList<>();

    private record LeadSegment(int lead, long start, Lead samples) {}

    public RecordingBuilder(double rateHz) {
        SignalLimits.checkRate(rateHz);
        this.rateHz = rateHz;
    }

    /** From here on a name that was used before continues that lead; within a group it would be another one. */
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
        segments.add(new LeadSegment(lead, Math.round(startSample), new Lead(standard, millivolts)));
    }

    public void warn(String warning) {
        warnings.add(warning);
    }

    /** Time 0 is where the earliest stretch starts. */
    public LoadedSignals build() {
        return new LoadedSignals(new Recording(rateHz, leads()), List.copyOf(warnings));
    }

    /** With the limb leads that follow from I and II added where they are missing, and in the usual order. */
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
        long start = segments.stream().mapToLong(LeadSegment::start).min().orElseThrow();
        long end = segments.stream()
                .mapToLong(each -> each.start() + each.samples().sampleCount())
                .max()
                .orElseThrow();
        SignalLimits.checkSamplesInMemory((end - start) * names.size());
        var samples = new double[names.size()][];
        Arrays.setAll(samples, lead -> Gaps.of((int) (end - start)));
        // Where stretches of a lead overlap, the longest holds: the other may be a median beat that is not labelled so.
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
