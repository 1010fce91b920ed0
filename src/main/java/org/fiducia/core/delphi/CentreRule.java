package org.fiducia.core.delphi;

import org.fiducia.core.Keyed;

/** How the centre of a panel's marks is found. */
public enum CentreRule implements Keyed {
    /** The median. For an even number of marks it is the mean of the middle two. */
    MEDIAN,
    /** The mean, which the published table of Christov et al. uses. */
    MEAN
}
