/** Statistics and linear algebra on plain arrays, for the digitizer and the ruler. Internal. */
package org.fiducia.core.numeric;
