package org.fiducia.core.delphi;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import org.fiducia.core.ecg.Millis;

/**
 * Each referee's latest mark for one landmark.
 *
 * @param panelSize the size of the whole panel, including those who have not answered yet
 */
public record StandingMarks(int panelSize, List<Mark> marks, CentreRule rule) {
    public StandingMarks {
        marks = List.copyOf(marks);
    }

    /** The marks that are not abstentions. */
    public List<Mark> placed() {
        var placed = new ArrayList<Mark>(marks.size());
        for (var mark : marks) {
            if (mark.isPlaced()) {
                placed.add(mark);
            }
        }
        return placed;
    }

    public Optional<Mark> of(String referee) {
        for (var mark : marks) {
            if (mark.referee().equals(referee)) {
                return Optional.of(mark);
            }
        }
        return Optional.empty();
    }

    /** Empty while no mark is placed. */
    public Optional<Centre> centre() {
        var times = new ArrayList<Millis>(marks.size());
        placed().forEach(mark -> times.add(mark.placedTime()));
        return times.isEmpty() ? Optional.empty() : Optional.of(Centre.of(rule, times));
    }

    public StandingMarks without(Collection<String> referees) {
        return new StandingMarks(
                panelSize,
                marks.stream()
                        .filter(mark -> !referees.contains(mark.referee()))
                        .toList(),
                rule);
    }

    /** Whether more than half of the panel abstained, or fewer than two placed a mark. */
    boolean isUnmeasurable() {
        int placed = placed().size();
        return 2 * (marks.size() - placed) > panelSize || placed < 2;
    }

    /** The referees whose marks lie beyond a threshold. Two marks are measured against each other, not their centre. */
    List<String> beyond(Millis threshold, Centre centre) {
        var placed = placed();
        var referees = new ArrayList<String>();
        for (int i = 0; i < placed.size(); i++) {
            var against = placed.size() == 2
                    ? Centre.of(rule, List.of(placed.get(1 - i).placedTime()))
                    : centre;
            if (!against.isWithin(threshold, placed.get(i).placedTime())) {
                referees.add(placed.get(i).referee());
            }
        }
        return referees;
    }

    /** Replaces referees' earlier marks with their later ones. */
    StandingMarks revisedBy(List<Mark> later) {
        if (marks.isEmpty()) {
            return new StandingMarks(panelSize, later, rule);
        }
        var byReferee = new TreeMap<String, Mark>();
        marks.forEach(mark -> byReferee.put(mark.referee(), mark));
        later.forEach(mark -> byReferee.put(mark.referee(), mark));
        return new StandingMarks(panelSize, List.copyOf(byReferee.values()), rule);
    }
}
