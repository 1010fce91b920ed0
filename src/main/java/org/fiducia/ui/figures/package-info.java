/** The pages that show a study's report and a referee's own. */
package org.fiducia.ui.figures;
