package org.fiducia.platform.publishing;

import java.util.List;
import org.fiducia.core.BadInputException;
import org.fiducia.platform.Texts;

/**
 * What a coordinator writes for a release's public page.
 *
 * @param authors those to be cited, each as "Family, Given" or as the name of a group
 * @param keepRecordNames whether records keep the names that they were uploaded under, which must then identify nobody
 */
public record Publication(String description, List<String> authors, boolean keepRecordNames) {
    public static final int MAX_DESCRIPTION_LENGTH = 10_000;

    private static final int MAX_AUTHORS = 200;

    public Publication {
        description = Texts.required("The description", description, MAX_DESCRIPTION_LENGTH);
        authors = authors.stream()
                .filter(author -> !author.isBlank())
                .map(author -> Texts.name("An author's name", author))
                .toList();
        if (authors.isEmpty() || authors.size() > MAX_AUTHORS) {
            throw new BadInputException(
                    "A citation needs from 1 to " + MAX_AUTHORS + " authors. One can be the name of a group.");
        }
    }
}
