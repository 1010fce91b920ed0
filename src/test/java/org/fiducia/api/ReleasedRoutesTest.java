package org.fiducia.api;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.util.List;
import java.util.Locale;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.zip.ZipInputStream;
import org.fiducia.core.delphi.Protocol;
import org.fiducia.core.delphi.Tolerance;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.ecg.Recording;
import org.fiducia.demo.SyntheticEcg;
import org.fiducia.platform.studies.StudySettings;
import org.fiducia.released.ReleasedNames;
import org.fiducia.testing.Api;
import org.fiducia.testing.TestPlatform;
import org.fiducia.testing.TestScans;
import org.fiducia.testing.TestStudy;
import org.junit.jupiter.api.Test;

class ReleasedRoutesTest {
    /** Routes that take a file read their parameters from the address themselves, and name them in their summary. */
    private static final Pattern PARAMETER_IN_SUMMARY = Pattern.compile("(\\w+)=");

    private final ReleasedNames names = new ReleasedNames();
    private JsonNode description;

    @Test
    void everyReleasedRouteHasTheSameParametersAndFields() throws IOException {
        description = new Api(TestPlatform.server().address(), null)
                .get("v3/api-docs")
                .json();
        for (var path : description.get("paths").properties()) {
            for (var method : path.getValue().properties()) {
                addRoute(method.getKey().toUpperCase(Locale.ROOT) + " " + path.getKey(), method.getValue());
            }
        }

        names.assertContainsAllOf("routes.txt");
    }

    /** The description does not say what a file holds, so a small study is taken to its release. */
    @Test
    void theFilesOfAStudyAndItsReleaseHaveEveryReleasedColumnAndKey() throws IOException {
        var study = studyOfFiveLandmarks();
        var coordinator = study.coordinator.api();
        var studyRoute = "studies/" + study.id + "/";
        addFile(coordinator, studyRoute, "tasks.csv");
        answer(study, 0, 0);
        answer(study, 1, 2);
        addFile(study.referees.get(0).api(), studyRoute, "queue");
        study.close();
        var releaseRoute = "releases/" + study.release().id() + "/";

        for (var file :
                List.of("marks.csv", "settings.json", "audit.csv", "pseudonyms.csv", "pairs.csv", "identities.zip")) {
            addFile(coordinator, studyRoute, file);
        }
        addFile(coordinator, releaseRoute, "signals.zip");
        var zip = addFile(coordinator, releaseRoute, "release.zip");

        names.assertContainsAllOf("files-of-routes.txt");
        var kept = ReleasedNames.FOLDER.resolve("release-" + ReleasedNames.NEW_VERSION + ".zip");
        if (ReleasedNames.RELEASING && !Files.exists(kept)) {
            Files.write(kept, zip);
            // The report holds a copy of the chart library, and is four fifths of the zip.
            try (var inside = FileSystems.newFileSystem(kept)) {
                Files.delete(inside.getPath("report.html"));
            }
        }
    }

    @Test
    void aScanHasEveryReleasedField() throws IOException {
        var scans = new TestScans(0);
        var scan = scans.digitized("strip.png", TestScans.strip(1));

        names.addKeys(
                "scan $",
                scans.study
                        .coordinator
                        .api()
                        .get("studies/" + scans.id + "/scans/" + scan.id())
                        .json());

        names.assertContainsAllOf("scan.txt");
    }

    private void addRoute(String route, JsonNode operation) {
        // One name for all of them, so that a new required parameter is a change.
        var required = new TreeSet<String>();
        for (var parameter : operation.path("parameters")) {
            var name = parameter.get("name").asText();
            var schema = parameter.get("schema");
            names.add(
                    route,
                    name + ":" + type(schema)
                            + (schema.has("default")
                                    ? "=" + schema.get("default").asText()
                                    : ""));
            if (parameter.path("required").asBoolean()) {
                required.add(name);
            }
        }
        names.add(route, "requires=" + String.join(",", required));
        PARAMETER_IN_SUMMARY
                .matcher(operation.path("summary").asText())
                .results()
                .forEach(parameter -> names.add(route, parameter.group(1)));
        operation.at("/requestBody/content").forEach(body -> addFields(route + " body $", body.path("schema")));
        operation
                .path("responses")
                .properties()
                .forEach(response -> response.getValue()
                        .path("content")
                        .forEach(body -> addFields(route + " " + response.getKey() + " $", body.path("schema"))));
    }

    /** By their path, since the names of the schemas are those of Java classes, which may change. */
    private void addFields(String place, JsonNode reference) {
        var schema = resolved(reference);
        if (schema.has("items")) {
            addFields(place + "[]", schema.get("items"));
        }
        if (schema.has("additionalProperties")) {
            addFields(place + ".*", schema.get("additionalProperties"));
        }
        schema.path("enum").forEach(choice -> names.add(place, "choice=" + choice.asText()));
        for (var field : schema.path("properties").properties()) {
            names.add(place, field.getKey() + ":" + type(field.getValue()));
            addFields(place + "." + field.getKey(), field.getValue());
        }
    }

    private String type(JsonNode reference) {
        var schema = resolved(reference);
        return schema.has("items")
                ? type(schema.get("items")) + "[]"
                : schema.path("type").asText("object");
    }

    private JsonNode resolved(JsonNode schema) {
        return schema.has("$ref") ? description.at(schema.get("$ref").asText().substring(1)) : schema;
    }

    private static TestStudy studyOfFiveLandmarks() {
        var protocol = Protocol.DEFAULT;
        for (var landmark : List.of(Landmark.P_ONSET, Landmark.P_END, Landmark.QRS_END)) {
            protocol = protocol.withTolerance(landmark, Tolerance.ofMs(10, 20));
        }
        var study = new TestStudy(StudySettings.DEFAULT.with(protocol), 0, 2);
        var ecg = SyntheticEcg.builder(2_006).seconds(5).heartRateBpm(60).build();
        var leadTwo = List.of(ecg.recording().lead("II").orElseThrow());
        study.addBeat(new SyntheticEcg(new Recording(ecg.recording().rateHz(), leadTwo), ecg.beats()));
        return study.open();
    }

    /** Sends every released field of an answer. The route refuses a field that it does not know. */
    private static void answer(TestStudy study, int referee, int offsetMs) {
        long onsetMs = Math.round(study.qOnsetMs(0)) + offsetMs;
        var body = """
                {'p_onset_ms': %d, 'p_end_ms': %d, 'q_onset_ms': %d, 'qrs_end_ms': %d, 't_end_ms': %d,
                 'revision': 0, 'group_t_end': true, 'unsure': true, 'comment': 'Flat', 'methods': {'t_end': 'tangent'},
                 'speed_mm_per_s': 125, 'gain_mm_per_mv': 20, 'filter_hz': null, 'took_ms': 9000}
                """.formatted(onsetMs - 160, onsetMs - 60, onsetMs, onsetMs + 90, onsetMs + 400);
        var reply = study.referees.get(referee).api().put("tasks/" + study.taskId(referee, 0) + "/marks", body);
        assertThat(reply.status()).as(reply.text()).isEqualTo(200);
    }

    private byte[] addFile(Api api, String route, String file) throws IOException {
        var reply = api.get(route + file);
        assertThat(reply.status()).as(file).isEqualTo(200);
        if (file.endsWith(".zip")) {
            try (var zip = new ZipInputStream(new ByteArrayInputStream(reply.bytes()))) {
                for (var entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                    names.add(file, entry.getName());
                    names.addFile(file + "/" + entry.getName(), zip.readAllBytes());
                }
            }
        } else {
            names.addFile(file.contains(".") ? file : file + ".json", reply.bytes());
        }
        return reply.bytes();
    }
}
