package org.fiducia.core.paper.text;

import java.util.List;

/**
 * What the text recognition made of one picture of a line.
 *
 * @param certainties one for each character, from 0 to 1
 */
record Reading(String text, List<Double> certainties) {
    static final Reading NOTHING = new Reading("", List.of());
}
