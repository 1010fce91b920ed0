package org.fiducia.core.ecg;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.fiducia.core.Keyed;

/**
 * A point of a heartbeat that can be marked. The constants are in the order in which they occur in a beat.
 *
 * <p>This is the only declaration of the landmarks. Columns, settings, pages and the codes in annotation files all
 * follow from it. Landmarks are stored by name, so a later version may add one between two others.
 */
public enum Landmark implements Keyed {
    // The colours can be told apart with any colour vision, and have enough contrast for a label.
    P_ONSET("P-onset", Wave.P, Position.ONSET, 'P', "#007a59", "#3fd1a5", "p on, p start"),
    P_END("P-end", Wave.P, Position.END, 'E', "#a8497f", "#e8a0c8", "p offset, p off"),
    Q_ONSET(
            "Q-onset",
            Wave.QRS,
            Position.ONSET,
            'Q',
            "#0068a8",
            "#62bcf5",
            "qrs onset, q on, qrs on, qrs start, pq time, pq junction, q"),
    QRS_END("QRS-end", Wave.QRS, Position.END, 'J', "#8a6400", "#ecd95a", "qrs offset, qrs off, j point"),
    T_PEAK("T peak", Wave.T, Position.PEAK, 'K', "#6b46c1", "#b9a5ff", "t wave peak, t apex"),
    T_END("T-end", Wave.T, Position.END, 'T', "#b94f00", "#ffa05c", "t offset, t off, t wave end, t end time, t");

    /** A wave of the heartbeat. */
    public enum Wave {
        P,
        QRS,
        T
    }

    /** Where on its wave a landmark lies. */
    public enum Position implements Keyed {
        ONSET,
        PEAK,
        END
    }

    private final String label;
    private final Wave wave;
    private final Position position;
    private final char shortcut;
    private final String colourOnLight;
    private final String colourOnDark;
    private final String otherHeadings;

    Landmark(
            String label,
            Wave wave,
            Position position,
            char shortcut,
            String colourOnLight,
            String colourOnDark,
            String otherHeadings) {
        this.label = label;
        this.wave = wave;
        this.position = position;
        this.shortcut = shortcut;
        this.colourOnLight = colourOnLight;
        this.colourOnDark = colourOnDark;
        this.otherHeadings = otherHeadings;
    }

    /** The landmark at that position of that wave, if there is one. */
    public static Optional<Landmark> at(Wave wave, Position position) {
        return Stream.of(values())
                .filter(landmark -> landmark.wave == wave && landmark.position == position)
                .findFirst();
    }

    /** The column or field that holds its time, such as {@code q_onset_ms}. */
    public String column() {
        return key() + "_ms";
    }

    /** Other headings that are read as {@link #column()}, the preferred ones first. */
    public List<String> otherHeadings() {
        return List.of(otherHeadings.split(", "));
    }

    /** Its name for people, such as {@code Q-onset}. */
    public String label() {
        return label;
    }

    public Wave wave() {
        return wave;
    }

    public Position position() {
        return position;
    }

    /** Whether a study may leave it out. Every study marks the Q-onset and the T-end. */
    public boolean isOptional() {
        return this != Q_ONSET && this != T_END;
    }

    /** The key that selects it on the workbench. */
    public char shortcut() {
        return shortcut;
    }

    /** The colour of its markers on a light page, as {@code #rrggbb}. */
    public String colourOnLight() {
        return colourOnLight;
    }

    /** The colour of its markers on a dark page, as {@code #rrggbb}. */
    public String colourOnDark() {
        return colourOnDark;
    }
}
