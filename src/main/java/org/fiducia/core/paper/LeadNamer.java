package org.fiducia.core.paper;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fiducia.core.ecg.LeadNames;
import org.fiducia.core.paper.image.Pixel;
import org.fiducia.core.paper.image.PixelBox;
import org.fiducia.core.paper.layout.Layout;
import org.fiducia.core.paper.layout.LeadArrangement;
import org.fiducia.core.paper.layout.LimbLeadRelations;
import org.fiducia.core.paper.layout.PageStructure;
import org.fiducia.core.paper.text.LeadLabels;
import org.fiducia.core.paper.text.PageText;

/** Determines the leads' names from the settings, the relations between the signals, or the printed labels. */
final class LeadNamer {

    /** Limb or chest leads must win by this many labels, since one label may be misread. */
    private static final int MIN_LABEL_MAJORITY = 2;

    /** With fewer legible labels the page may have none, and what was read may be specks. */
    private static final int MIN_LABELS = 3;

    /** The labels confirm the layout if two thirds of them agree with it; OCR misreads some. */
    private static final int MIN_AGREEING_TO_OTHER_LABELS_RATIO = 2;

    private final PageStructure structure;
    private final PageText text;

    LeadNamer(PageStructure structure, PageText text) {
        this.structure = structure;
        this.text = text;
    }

    /** Returns the phrases that could be a lead's label. */
    List<PixelBox> labelsNear(LeadArrangement.Place place) {
        var start = new Pixel(structure.arrangement().from(place), place.row().baseline());
        return LeadLabels.near(text, start, structure.rows().spacing());
    }

    LeadArrangement nameLeads(DigitizerSettings settings, PageNotes notes) {
        var found = structure.arrangement();
        if (found.layout().format() == Layout.Format.SIX_BY_ONE
                && found.layout().cabrera()
                && settings.layout() == null) {
            found = limbsOrChest(found, notes);
        }
        var places = new ArrayList<>(found.places());
        for (int i = 0; i < Math.min(places.size(), settings.leadNames().size()); i++) {
            if (!settings.leadNames().get(i).isBlank()) {
                places.set(i, places.get(i).named(settings.leadNames().get(i), LeadArrangement.NameSource.GIVEN));
            }
        }
        var named = withLabels(places, found.layout());
        var assumed = named.stream()
                .filter(place -> place.nameSource() == LeadArrangement.NameSource.ASSUMED)
                .toList();
        boolean violatesEinthoven = found.support() <= 0
                && found.layout().format() != Layout.Format.STRIPS
                && assumed.stream()
                        .anyMatch(place -> !place.rhythmStrip() && LimbLeadRelations.isLimbLead(place.lead()));
        if (violatesEinthoven) {
            notes.assume(
                    PageNotes.POOR_QUALITY,
                    "The layout " + found.layout() + " is assumed, but its limb leads do not obey Einthoven's law.");
        } else if (!assumed.isEmpty()) {
            var names = assumed.stream().map(LeadArrangement.Place::lead).collect(Collectors.joining(", "));
            notes.assume(
                    PageNotes.DOUBTFUL_QUALITY,
                    "These lead names are assumed, as the page did not show them: " + names + ".");
        }
        return found.withPlaces(withRepeatsNumbered(named));
    }

    /** Six chest leads can resemble six limb leads in Cabrera's order. Only the labels distinguish them. */
    private LeadArrangement limbsOrChest(LeadArrangement found, PageNotes notes) {
        var places = found.places();
        var chestLeads = LeadNames.TWELVE.subList(places.size(), 2 * places.size());
        var labels = places.stream().map(this::label).toList();
        long forChest = countMatching(labels, chestLeads);
        long forLimbs = countMatching(
                labels, places.stream().map(LeadArrangement.Place::lead).toList());
        if (Math.abs(forChest - forLimbs) < MIN_LABEL_MAJORITY) {
            notes.assume(
                    PageNotes.DOUBTFUL_QUALITY,
                    "The six leads are taken for limb leads in Cabrera's order, but may be chest leads.");
        }
        if (forChest < forLimbs + MIN_LABEL_MAJORITY) {
            return found;
        }
        var chest = IntStream.range(0, places.size())
                .mapToObj(i -> places.get(i).named(chestLeads.get(i), LeadArrangement.NameSource.LABEL))
                .toList();
        return new LeadArrangement(
                new Layout(Layout.Format.SIX_BY_ONE, 0, false), found.columns(), chest, found.support());
    }

    private String label(LeadArrangement.Place place) {
        return LeadLabels.read(text, labelsNear(place)).orElse("");
    }

    private static long countMatching(List<String> labels, List<String> leads) {
        return IntStream.range(0, labels.size())
                .filter(i -> labels.get(i).equals(leads.get(i)))
                .count();
    }

    private List<LeadArrangement.Place> withLabels(List<LeadArrangement.Place> places, Layout layout) {
        var labels = places.stream()
                .map(place -> place.nameSource() == LeadArrangement.NameSource.ASSUMED ? label(place) : "")
                .toList();
        long agreeing = countMatching(
                labels, places.stream().map(LeadArrangement.Place::lead).toList());
        long legible = labels.stream().filter(label -> !label.isEmpty()).count();
        boolean asExpected =
                agreeing >= MIN_LABELS && agreeing >= MIN_AGREEING_TO_OTHER_LABELS_RATIO * (legible - agreeing);
        boolean allDiffer =
                labels.stream().filter(label -> !label.isEmpty()).distinct().count() == places.size();
        return IntStream.range(0, places.size())
                .mapToObj(i -> {
                    var place = places.get(i);
                    boolean namedIndividually = place.rhythmStrip() || layout.format() == Layout.Format.STRIPS;
                    // Any vertical stroke is read as I.
                    boolean credible = !labels.get(i).isEmpty()
                            && (legible >= MIN_LABELS || !labels.get(i).equals("I"));
                    if (credible && (namedIndividually || allDiffer)) {
                        return place.named(labels.get(i), LeadArrangement.NameSource.LABEL);
                    }
                    boolean confirmed = asExpected
                            && !namedIndividually
                            && place.nameSource() == LeadArrangement.NameSource.ASSUMED;
                    return confirmed ? place.named(place.lead(), LeadArrangement.NameSource.LABEL) : place;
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
