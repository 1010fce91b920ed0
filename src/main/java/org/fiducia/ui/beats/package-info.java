/** The pages that list a study's beats, show their marks and adjudicate them. */
package org.fiducia.ui.beats;
