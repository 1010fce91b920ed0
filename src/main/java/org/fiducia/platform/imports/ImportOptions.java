package org.fiducia.platform.imports;

/**
 * What an import may skip or replace.
 *
 * @param skipUnknownRecords whether rows of records that the study lacks are left out, not refused
 * @param replaceStored whether a mark may take the place of another value from an earlier import, while its round is open
 */
public record ImportOptions(boolean skipUnknownRecords, boolean replaceStored) {
    public static final ImportOptions STRICT = new ImportOptions(false, false);
}
