package org.fiducia.platform.studies;

/** Published within the transaction that changes a study's measuring lead. */
public record LeadChanged(long studyId, String from, String to) {}
