package org.fiducia.core.paper;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fiducia.core.paper.image.Pixel;
import org.fiducia.core.paper.image.PixelBox;
import org.fiducia.core.paper.layout.Layout;
import org.fiducia.core.paper.layout.LeadArrangement;
import org.fiducia.core.paper.layout.LimbLeadRelations;
import org.fiducia.core.paper.layout.PageStructure;
import org.fiducia.core.paper.text.HandheldReport;
import org.fiducia.core.paper.text.LeadLabels;
import org.fiducia.core.paper.text.PageText;

/** Determines the leads' names from the settings, the relations between the signals, or the printed labels. */
final class LeadNamer {
    /** With fewer legible labels the page may have none, and a stroke that is read as I may be a tick. */
    private static final int MIN_LABELS_FOR_LEAD_I = 2;

    /** A page whose signals confirm its layout has its labels read only if this many of the last ones differ. */
    private static final int MIN_CONTRADICTING_LABELS = 2;

    /** The last leads, V4 to V6, are those that right-sided and posterior leads replace. */
    private static final int CHECKED_LAST_LEADS = 3;

    private final PageStructure structure;
    private final PageText text;

    LeadNamer(PageStructure structure, PageText text) {
        this.structure = structure;
        this.text = text;
    }

    /** Returns the phrases that could be a lead's label. */
    List<PixelBox> labelsNear(LeadArrangement.Place place) {
        return LeadLabels.near(
                text,
                new Pixel(place.from(), place.row().baseline()),
                structure.rows().spacing());
    }

    /** Whether the rows carry the labels of different leads. */
    boolean showsSeveralLeads() {
        return structure.arrangement().places().stream()
                        .map(this::label)
                        .filter(label -> !label.isEmpty() && !label.equals("I"))
                        .distinct()
                        .count()
                > 1;
    }

    LeadArrangement nameLeads(DigitizerSettings settings, PageNotes notes) {
        var found = structure.arrangement();
        var given = settings.leadNames();
        boolean continued = found.layout().format() == Layout.Format.CONTINUED;
        var places = new ArrayList<>(continued ? ofOneLead(given) : withLabels(settings.layout() != null));
        for (int i = 0; !continued && i < Math.min(places.size(), given.size()); i++) {
            if (!given.get(i).isBlank()) {
                places.set(i, places.get(i).named(given.get(i), LeadArrangement.NameSource.GIVEN));
            }
        }
        if (continued
                && settings.layout() == null
                && places.size() > 1
                && HandheldReport.of(text.knownText()).lead().isEmpty()) {
            notes.assume(
                    PageNotes.DOUBTFUL_QUALITY,
                    "The rows show different beats, and are taken to continue one another. Confirm the layout continued, or choose strips.");
        }
        var assumed = places.stream()
                .filter(place -> place.nameSource() == LeadArrangement.NameSource.ASSUMED)
                .toList();
        boolean violatesEinthoven = found.support() <= 0
                && found.layout().rows() > 0
                && assumed.stream()
                        .anyMatch(place -> !place.rhythmStrip() && LimbLeadRelations.isLimbLead(place.lead()));
        if (violatesEinthoven) {
            notes.assume(
                    PageNotes.POOR_QUALITY,
                    "The layout " + found.layout()
                            + " is assumed, but its limb leads do not obey Einthoven's law. Check the layout and the rows.");
        } else if (!assumed.isEmpty()) {
            var names =
                    assumed.stream().map(LeadArrangement.Place::lead).distinct().collect(Collectors.joining(", "));
            notes.assume(
                    PageNotes.DOUBTFUL_QUALITY,
                    "These lead names are assumed, as the page did not show them: " + names + ". Confirm the names.");
        }
        var layout = found.layout();
        boolean cabrera = settings.layout() != null
                ? layout.cabrera()
                : layout.rows() > 0 && places.stream().anyMatch(LeadArrangement.Place::inverted);
        return new LeadArrangement(
                new Layout(layout.format(), layout.rhythmStrips(), cabrera, layout.rows(), layout.columns()),
                found.columns(),
                continued ? places : withRepeatsNumbered(places),
                found.support());
    }

    private List<LeadArrangement.Place> ofOneLead(List<String> given) {
        var places = structure.arrangement().places();
        var givenName = given.stream()
                .limit(places.size())
                .filter(name -> !name.isBlank())
                .findFirst();
        var printed = HandheldReport.of(text.knownText())
                .lead()
                .or(() -> Optional.of(label(places.get(0))).filter(label -> !label.isEmpty() && !label.equals("I")));
        var source = givenName.isPresent()
                ? LeadArrangement.NameSource.GIVEN
                : printed.isPresent() ? LeadArrangement.NameSource.LABEL : LeadArrangement.NameSource.ASSUMED;
        return places.stream()
                .map(place -> place.named(givenName.or(() -> printed).orElse(place.lead()), source))
                .toList();
    }

    private String label(LeadArrangement.Place place) {
        boolean alone = place.rhythmStrip()
                || structure.arrangement().places().size() == 1
                || structure.arrangement().layout().format() == Layout.Format.CONTINUED;
        return (alone ? LeadLabels.readExactly(text, labelsNear(place)) : LeadLabels.read(text, labelsNear(place)))
                .orElse("");
    }

    private List<LeadArrangement.Place> withLabels(boolean layoutIsGiven) {
        var all = structure.arrangement().places();
        var shortLeads = all.stream().filter(place -> !place.rhythmStrip()).toList();
        var named = new ArrayList<>(needsLabels(shortLeads) ? byLabels(shortLeads, layoutIsGiven) : shortLeads);
        for (var strip : all.subList(shortLeads.size(), all.size())) {
            var label = strip.nameSource() == LeadArrangement.NameSource.ASSUMED
                            || !named.subList(0, shortLeads.size()).equals(shortLeads)
                    ? label(strip)
                    : "";
            boolean taken = all.stream()
                    .anyMatch(other -> other.rhythmStrip()
                            && !other.equals(strip)
                            && other.lead().equals(label));
            named.add(
                    label.isEmpty()
                                    || taken
                                    || (label.equals("I") && !strip.lead().equals("I"))
                            ? strip
                            : strip.named(label, LeadArrangement.NameSource.LABEL));
        }
        return named;
    }

    /** OCR is slow, so the labels of a page that its signals confirm are only sampled. */
    private boolean needsLabels(List<LeadArrangement.Place> places) {
        var layout = structure.arrangement().layout();
        if (!structure.isConfirmedBySignals() || layout.format() == Layout.Format.OTHER) {
            return true;
        }
        var last = places.subList(Math.max(0, places.size() - CHECKED_LAST_LEADS), places.size());
        return last.stream()
                        .takeWhile(place -> !LabelSequence.agrees(label(place), place.lead()))
                        .filter(place -> !label(place).isEmpty())
                        .count()
                >= MIN_CONTRADICTING_LABELS;
    }

    private List<LeadArrangement.Place> byLabels(List<LeadArrangement.Place> places, boolean layoutIsGiven) {
        var read = places.stream().map(this::label).toList();
        boolean credible =
                read.stream().filter(label -> !label.isEmpty()).distinct().count() >= MIN_LABELS_FOR_LEAD_I;
        var names = LabelSequence.complete(read.stream()
                .map(label -> credible || !label.equals("I") ? label : "")
                .toList());
        var layout = structure.arrangement().layout();
        long differing = IntStream.range(0, places.size())
                .filter(i -> !names.get(i).isEmpty()
                        && !LabelSequence.agrees(names.get(i), places.get(i).lead()))
                .count();
        // A few legible labels that fit no order are more likely misread than a standard layout is wrong.
        boolean usable = layout.rows() == 0
                || !names.contains("")
                || differing == 0
                || (places.get(0).nameSource() == LeadArrangement.NameSource.ASSUMED
                        && 2 * Collections.frequency(names, "") < names.size());
        boolean mayBeChest = structure.mayHaveOnlyChestLeads() && !layoutIsGiven;
        return IntStream.range(0, places.size())
                .mapToObj(i -> {
                    var place = places.get(i);
                    if (!usable || names.get(i).isEmpty()) {
                        return mayBeChest || (usable && differing > 0)
                                ? place.named(place.lead(), LeadArrangement.NameSource.ASSUMED)
                                : place;
                    }
                    boolean confirmsSignals =
                            differing == 0 && place.nameSource() == LeadArrangement.NameSource.SIGNALS;
                    return confirmsSignals ? place : place.named(names.get(i), LeadArrangement.NameSource.LABEL);
                })
                .toList();
    }

    /** A name may occur once among the short leads and once among the rhythm strips; a repeat gets a number. */
    private static List<LeadArrangement.Place> withRepeatsNumbered(List<LeadArrangement.Place> places) {
        var counts = new HashMap<String, Integer>();
        var result = new ArrayList<LeadArrangement.Place>();
        for (var place : places) {
            int count = counts.merge(place.lead() + " " + place.rhythmStrip(), 1, Integer::sum);
            result.add(count == 1 ? place : place.named(place.lead() + " (" + count + ")", place.nameSource()));
        }
        return result;
    }

    static Basis basis(LeadArrangement.NameSource source) {
        return switch (source) {
            case SIGNALS -> Basis.LEADS;
            case LABEL -> Basis.TEXT;
            case GIVEN -> Basis.GIVEN;
            case ASSUMED -> Basis.ASSUMED;
        };
    }
}
