package org.fiducia.platform.publishing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fiducia.core.archive.ReleaseTerms;
import org.fiducia.platform.releases.Release;
import org.yaml.snakeyaml.DumperOptions;
import org.yaml.snakeyaml.Yaml;

/** Writes how to cite a published release. */
record Citation(Release release, Publication publication, ReleaseTerms terms) {
    static final String BIBTEX_FILE = "citation.bib";
    static final String CFF_FILE = "CITATION.cff";

    /** The format takes only SPDX identifiers. Any other licence is stated in the message. */
    private static final Pattern SPDX = Pattern.compile(
            "CC0-1\\.0|CC-BY(-NC)?(-SA|-ND)?-[234]\\.0|ODC-By-1\\.0|ODbL-1\\.0|PDDL-1\\.0|MIT|Apache-2\\.0|BSD-[23]-Clause");

    String licence() {
        return terms.licence().isEmpty() ? "No licence is granted." : terms.licence();
    }

    String bibtex() {
        var authors = publication.authors().stream()
                .map(author -> isPerson(author) ? latex(author) : "{" + latex(author) + "}")
                .collect(joining(" and "));
        return """
                @misc{fiducia_%s,
                  author = {%s},
                  title  = {{%s}},
                  year   = {%d},
                  note   = {Data set. SHA-256 of its reference.csv: %s}
                }
                """.formatted(
                release.sha256().substring(0, 8), authors, latex(release.title()), date().getYear(), release.sha256());
    }

    byte[] cff() {
        boolean spdx = SPDX.matcher(terms.licence()).matches();
        var message = Stream.of(
                        "If you use this data set, please cite it as below.",
                        terms.citation(),
                        spdx ? "" : "Licence: " + licence())
                .filter(text -> !text.isEmpty());
        var fields = new LinkedHashMap<String, Object>();
        fields.put("cff-version", "1.2.0");
        fields.put("message", message.collect(joining(" ")));
        fields.put("type", "dataset");
        fields.put("title", release.studyName());
        fields.put("version", String.valueOf(release.number()));
        fields.put("date-released", date().toString());
        fields.put(
                "authors",
                publication.authors().stream()
                        .map(Citation::cffAuthor)
                        .distinct()
                        .toList());
        fields.put("abstract", publication.description());
        if (spdx) {
            fields.put("license", terms.licence());
        }
        fields.put(
                "identifiers",
                List.of(new TreeMap<>(Map.of(
                        "type",
                        "other",
                        "value",
                        "sha256:" + release.sha256(),
                        "description",
                        "The SHA-256 of its reference.csv"))));
        var style = new DumperOptions();
        style.setDefaultFlowStyle(DumperOptions.FlowStyle.BLOCK);
        return new Yaml(style).dump(fields).getBytes(UTF_8);
    }

    LocalDate date() {
        return LocalDate.ofInstant(release.releasedAt(), ZoneOffset.UTC);
    }

    private static Map<String, String> cffAuthor(String author) {
        var names = author.split(",", 2);
        return new TreeMap<>(
                isPerson(author)
                        ? Map.of("family-names", names[0].strip(), "given-names", names[1].strip())
                        : Map.of("name", author));
    }

    private static boolean isPerson(String author) {
        return author.matches("[^,]+,[^,]+") && !author.contains(" and ");
    }

    private static String latex(String text) {
        return Pattern.compile("[\\\\{}~^&%$#_]")
                .matcher(text)
                .replaceAll(found -> Matcher.quoteReplacement(
                        switch (found.group()) {
                            case "\\" -> "\\textbackslash{}";
                            case "{" -> "\\textbraceleft{}";
                            case "}" -> "\\textbraceright{}";
                            case "~" -> "\\textasciitilde{}";
                            case "^" -> "\\textasciicircum{}";
                            default -> "\\" + found.group();
                        }));
    }
}
