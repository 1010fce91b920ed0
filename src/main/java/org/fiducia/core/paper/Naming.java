package org.fiducia.core.paper;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fiducia.core.ecg.LeadNames;
import org.fiducia.core.paper.image.Pixel;
import org.fiducia.core.paper.image.PixelBox;
import org.fiducia.core.paper.layout.Arrangement;
import org.fiducia.core.paper.layout.Layout;
import org.fiducia.core.paper.layout.LimbLaw;
import org.fiducia.core.paper.layout.Survey;
import org.fiducia.core.paper.text.LeadLabels;
import org.fiducia.core.paper.text.PageText;

/** Settles the leads' names: as given, as the leads' own behaviour shows, or as their labels read. */
final class Naming {
    private final Survey survey;
    private final PageText text;

    Naming(Survey survey, PageText text) {
        this.survey = survey;
        this.text = text;
    }

    /** The phrases that could be a lead's label. */
    List<PixelBox> labelsNear(Arrangement.Place place) {
        var start = new Pixel(survey.arrangement().from(place), place.row().baseline());
        return LeadLabels.near(text, start, survey.rows().spacing());
    }

    Arrangement settle(DigitizerSettings settings, Notes notes) {
        var found = survey.arrangement();
        if (found.layout().format() == Layout.Format.SIX_BY_ONE
                && found.layout().cabrera()
                && settings.layout() == null) {
            found = limbsOrChest(found, notes);
        }
        var places = new ArrayList<>(found.places());
        for (int i = 0; i < Math.min(places.size(), settings.leadNames().size()); i++) {
            if (!settings.leadNames().get(i).isBlank()) {
                places.set(i, places.get(i).named(settings.leadNames().get(i), Arrangement.Naming.GIVEN));
            }
        }
        var named = withLabels(places, found.layout());
        var assumed = named.stream()
                .filter(place -> place.naming() == Arrangement.Naming.ASSUMED)
                .toList();
        boolean lawless = found.support() <= 0
                && found.layout().format() != Layout.Format.STRIPS
                && assumed.stream().anyMatch(place -> !place.strip() && LimbLaw.binds(place.lead()));
        if (lawless) {
            notes.assume(
                    Notes.SUSPECT,
                    "The layout " + found.layout() + " is assumed, but its limb leads do not obey Einthoven's law.");
        } else if (!assumed.isEmpty()) {
            var names = assumed.stream().map(Arrangement.Place::lead).collect(Collectors.joining(", "));
            notes.assume(Notes.DOUBTFUL, "These lead names are assumed, as the page did not show them: " + names + ".");
        }
        return found.withPlaces(distinct(named));
    }

    /** Six chest leads can pass for six limb leads in Cabrera's order. Only the labels tell them apart. */
    private Arrangement limbsOrChest(Arrangement found, Notes notes) {
        var places = found.places();
        var chestLeads = LeadNames.TWELVE.subList(places.size(), 2 * places.size());
        var labels = places.stream().map(this::label).toList();
        long forChest = agreeing(labels, chestLeads);
        long forLimbs =
                agreeing(labels, places.stream().map(Arrangement.Place::lead).toList());
        if (Math.abs(forChest - forLimbs) < 2) {
            notes.assume(
                    Notes.DOUBTFUL,
                    "The six leads are taken for limb leads in Cabrera's order, but may be chest leads.");
        }
        if (forChest <= forLimbs + 1) {
            return found;
        }
        var chest = IntStream.range(0, places.size())
                .mapToObj(i -> places.get(i).named(chestLeads.get(i), Arrangement.Naming.READ))
                .toList();
        return new Arrangement(new Layout(Layout.Format.SIX_BY_ONE, 0, false), found.columns(), chest, found.support());
    }

    private String label(Arrangement.Place place) {
        return LeadLabels.read(text, labelsNear(place)).orElse("");
    }

    private static long agreeing(List<String> labels, List<String> leads) {
        return IntStream.range(0, labels.size())
                .filter(i -> labels.get(i).equals(leads.get(i)))
                .count();
    }

    private List<Arrangement.Place> withLabels(List<Arrangement.Place> places, Layout layout) {
        var labels = places.stream()
                .map(place -> place.naming() == Arrangement.Naming.ASSUMED ? label(place) : "")
                .toList();
        long agreeing =
                agreeing(labels, places.stream().map(Arrangement.Place::lead).toList());
        long read = labels.stream().filter(label -> !label.isEmpty()).count();
        boolean asExpected = agreeing >= 3 && 3 * agreeing >= 2 * read;
        boolean allDiffer =
                labels.stream().filter(label -> !label.isEmpty()).distinct().count() == places.size();
        return IntStream.range(0, places.size())
                .mapToObj(i -> {
                    var place = places.get(i);
                    boolean standsAlone = place.strip() || layout.format() == Layout.Format.STRIPS;
                    // Any upright stroke reads as I.
                    boolean telling = !labels.get(i).isEmpty()
                            && (read >= 3 || !labels.get(i).equals("I"));
                    if (telling && (standsAlone || allDiffer)) {
                        return place.named(labels.get(i), Arrangement.Naming.READ);
                    }
                    boolean confirmed = asExpected && !standsAlone && place.naming() == Arrangement.Naming.ASSUMED;
                    return confirmed ? place.named(place.lead(), Arrangement.Naming.READ) : place;
                })
                .toList();
    }

    /** A name can stand once among the short leads and once among the strips; a repeat is numbered. */
    private static List<Arrangement.Place> distinct(List<Arrangement.Place> places) {
        var counts = new HashMap<String, Integer>();
        var result = new ArrayList<Arrangement.Place>();
        for (var place : places) {
            int count = counts.merge(place.lead() + " " + place.strip(), 1, Integer::sum);
            result.add(count == 1 ? place : place.named(place.lead() + " (" + count + ")", place.naming()));
        }
        return result;
    }

    static Basis basis(Arrangement.Naming naming) {
        return switch (naming) {
            case SHOWN -> Basis.LEADS;
            case READ -> Basis.TEXT;
            case GIVEN -> Basis.GIVEN;
            case ASSUMED -> Basis.ASSUMED;
        };
    }
}
