package org.fiducia.platform.releases;

import org.fiducia.platform.Texts;

/**
 * What a coordinator gives to sign a release off.
 *
 * @param licence empty grants none
 * @param citation may be empty
 */
public record Signature(String password, String licence, String citation) {
    public Signature {
        licence = Texts.optional("The licence", licence, Texts.MAX_NOTE_LENGTH);
        citation = Texts.optional("The citation", citation, Texts.MAX_NOTE_LENGTH);
    }

    public static Signature of(String password) {
        return new Signature(password, "", "");
    }

    @Override
    public String toString() {
        return "(a signature)";
    }
}
