/** The pages for a study's settings, people and audit trail. */
package org.fiducia.ui.studies;
