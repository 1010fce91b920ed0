package org.fiducia.platform.releases;

/** Published before a study's marks are read for a release. */
public record ReleaseBegun(long studyId) {}
