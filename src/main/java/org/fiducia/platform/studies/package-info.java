/** Keeps a study's settings, members and referees, and checks a person's role in it. */
package org.fiducia.platform.studies;
