package org.fiducia.core.benchmark;

import static java.util.stream.Collectors.groupingBy;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fiducia.core.ecg.LeadNames;
import org.fiducia.core.formats.fields.JsonObject;

/** The comparisons of one or more leads with their originals. */
public record Waveform(List<LeadFit> fits) {
    static Optional<Waveform> of(List<LeadFit> fits) {
        return fits.isEmpty() ? Optional.empty() : Optional.of(new Waveform(List.copyOf(fits)));
    }

    public double mean(LeadFit.Quantity quantity) {
        return fits.stream().mapToDouble(quantity::of).average().orElseThrow();
    }

    /** Lowest SNR first. */
    public List<LeadFit> worstFirst() {
        return fits.stream().sorted(Comparator.comparingDouble(LeadFit::snrDb)).toList();
    }

    /** The comparisons by lead: the twelve standard leads in their usual order, then any others. */
    public Map<String, Waveform> byLead() {
        var byName = fits.stream().collect(groupingBy(LeadFit::lead, TreeMap::new, Collectors.toList()));
        var ordered = new LinkedHashMap<String, Waveform>();
        Stream.concat(LeadNames.TWELVE.stream(), byName.keySet().stream())
                .forEachOrdered(
                        lead -> of(byName.getOrDefault(lead, List.of())).ifPresent(own -> ordered.put(lead, own)));
        return ordered;
    }

    JsonObject json() {
        return means(new JsonObject())
                .and(
                        "leads",
                        byLead().entrySet().stream()
                                .map(lead -> lead.getValue().means(JsonObject.of("lead", lead.getKey()))));
    }

    JsonObject means(JsonObject json) {
        json.and("n", fits.size());
        Stream.of(LeadFit.Quantity.values()).forEach(quantity -> json.and(quantity.key(), mean(quantity)));
        return json.and("lowest_snr_db", worstFirst().get(0).snrDb());
    }
}
