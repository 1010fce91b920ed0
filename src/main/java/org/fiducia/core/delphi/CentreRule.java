package org.fiducia.core.delphi;

import org.fiducia.core.Keyed;

/** How the centre of a panel's marks is found. */
public enum CentreRule implements Keyed {
    /** Of an even number of marks, the mean of the middle two. */
    MEDIAN,
    /** What Christov et al.'s published table holds. */
    MEAN
}
