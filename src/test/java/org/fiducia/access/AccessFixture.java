package org.fiducia.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.fiducia.testing.TestPlatform.service;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fiducia.core.benchmark.Signals;
import org.fiducia.core.ecg.BeatId;
import org.fiducia.core.ecg.Millis;
import org.fiducia.core.formats.marks.MarksTable;
import org.fiducia.core.formats.signal.SignalOptions;
import org.fiducia.core.formats.signal.SignalSource;
import org.fiducia.core.paper.DigitizerSettings;
import org.fiducia.platform.NamedFile;
import org.fiducia.platform.accounts.Actor;
import org.fiducia.platform.accounts.ApiTokens;
import org.fiducia.platform.accounts.Password;
import org.fiducia.platform.accounts.ProviderIdentity;
import org.fiducia.platform.beats.BeatFilter;
import org.fiducia.platform.beats.StoredBeat;
import org.fiducia.platform.benchmarks.Board;
import org.fiducia.platform.benchmarks.Scorings;
import org.fiducia.platform.benchmarks.Submissions;
import org.fiducia.platform.imports.ImportOptions;
import org.fiducia.platform.members.Invitations;
import org.fiducia.platform.members.Members;
import org.fiducia.platform.paired.PairedStudies;
import org.fiducia.platform.privacy.HeaderText;
import org.fiducia.platform.publishing.Publication;
import org.fiducia.platform.recordings.Recordings;
import org.fiducia.platform.recordings.StoredRecording;
import org.fiducia.platform.recordings.UploadFolder;
import org.fiducia.platform.releases.Signature;
import org.fiducia.platform.scans.ScanImports;
import org.fiducia.platform.scans.ScanTemplates;
import org.fiducia.platform.studies.Role;
import org.fiducia.platform.studies.StudyProfile;
import org.fiducia.platform.studies.StudySettings;
import org.fiducia.platform.tasks.Answer;
import org.fiducia.platform.work.Progress;
import org.fiducia.testing.Person;
import org.fiducia.testing.TestPlatform;
import org.fiducia.testing.TestScans;
import org.fiducia.testing.TestStudy;

/** A study with one of everything that can be asked for, and one person of each standing toward it. */
final class AccessFixture {
    /** Thrown by the progress that a call is given, to end long work that has got past its access check. */
    static final class WorkBegan extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    private static final Pattern ID_IN_PATH = Pattern.compile("/([a-z]+?)(ies|s)/\\{\\w+}");

    /** By the words that the matrix uses. The administrator is in no study. */
    final Map<String, Person> people = new LinkedHashMap<>();

    /** The ids of things that really exist, by the names that parameters give them. */
    final Map<String, Long> ids = new HashMap<>();

    private final TestStudy study = TestStudy.opened(1, 3).mark(0, 0, 0, 0);
    private final UploadFolder emptyUpload;

    AccessFixture(UploadFolder emptyUpload) {
        this.emptyUpload = emptyUpload;

        study.close();
        ids.put("releaseId", study.release().id());
        study.addBeat();
        study.open().mark(1, -20, 0, 20).close();

        var members = service(Members.class);
        people.put("coordinator", study.add("Second coordinator", Role.COORDINATOR));
        people.put("referee", study.referees.get(0));
        people.put("developer", study.add("Developer", Role.DEVELOPER));
        people.put("outsider", TestPlatform.person("Outsider", false));
        people.put("administrator", TestPlatform.person("Administrator", true));
        people.put("removed", study.add("Removed coordinator", Role.COORDINATOR));
        people.put("withdrawn", study.referees.get(2));
        members.remove(study.actor(), study.id, people.get("removed").account().id(), "");
        members.withdraw(
                study.actor(),
                study.id,
                members.panel(study.actor(), study.id).get(2).id(),
                "Left");
        service(Invitations.class).invite(study.actor(), study.id, "Invited", Role.DEVELOPER, null, "");

        var entry = NamedFile.ofText("entry.csv", "record,qt_ms\ncase-1,400\n");
        long entryId = service(Submissions.class)
                .submitTable(people.get("developer").actor(), id("releaseId"), "", entry)
                .id();
        ids.put("submissionId", entryId);
        ids.put("otherSubmissionId", entryId);
        ids.put(
                "scoringId",
                service(Scorings.class)
                        .queueUpload(
                                people.get("developer").actor(),
                                id("releaseId"),
                                "",
                                Board.CLEAN,
                                emptyUpload,
                                SignalOptions.NONE)
                        .id());
        ids.put("successorId", id("releaseId"));
        ids.put("studyId", study.id);
        long scanId = service(ScanImports.class)
                .add(
                        study.actor(),
                        study.id,
                        "a.png",
                        new ByteArrayInputStream(TestScans.strip(1)),
                        ScanImports.Options.DEFAULT)
                .get(0)
                .scanId();
        ids.put("scanId", scanId);
        ids.put(
                "templateId",
                service(ScanTemplates.class)
                        .save(study.actor(), study.id, scanId, "A machine")
                        .id());
        ids.put("recordingId", study.beats.get(1).recordingId());
        ids.put("beatId", study.beats.get(1).id());
        ids.put("roundId", study.roundId());
        ids.put("taskId", study.taskId(0, 1));
        ids.put("refereeId", members.panel(study.actor(), study.id).get(1).id());
        ids.put("replacedRefereeId", id("refereeId"));
        ids.put("accountId", study.coordinator.account().id());
        ids.put(
                "invitationId",
                service(Invitations.class)
                        .pending(study.actor(), study.id)
                        .get(0)
                        .id());
        ids.put(
                "tokenId",
                service(ApiTokens.class)
                        .list(people.get("developer").actor())
                        .get(0)
                        .id());
    }

    long id(String name) {
        return id(ids, name);
    }

    private static long id(Map<String, Long> ids, String name) {
        assertThat(ids)
                .as("AccessFixture needs a real %s, or a refusal would prove nothing", name)
                .containsKey(name);
        return ids.get(name);
    }

    /** The ids in a route, in their order. A variable is named for the segment before it: {@code /beats/{x}} is a {@code beatId}. */
    static List<String> idNames(String pattern) {
        return ID_IN_PATH.matcher(pattern).results().map(AccessFixture::idName).toList();
    }

    /** The ids among a method's parameters, in their order. */
    static List<String> idNames(Method method) {
        return Stream.of(method.getParameters())
                .map(Parameter::getName)
                .filter(name -> name.matches(".*Ids?"))
                .map(name -> name.replaceFirst("s$", ""))
                .toList();
    }

    private static String idName(MatchResult found) {
        return found.group(1) + (found.group(2).equals("ies") ? "y" : "") + "Id";
    }

    /** The release has no real scans, so a route that would digitize its pages ends after its access check. */
    static String path(String pattern, Map<String, Long> ids) {
        var withIds = ID_IN_PATH
                .matcher(pattern)
                .replaceAll(found -> "/" + found.group(1) + found.group(2) + "/" + id(ids, idName(found)));
        return withIds.replaceAll("\\{file:[^}]*}", "reference.csv")
                        .replaceAll("\\{\\w+:(\\w+)[^}]*}", "$1")
                        .replaceAll("\\{\\w+}", "0")
                + "?from_ms=0&to_ms=1000&pages=real";
    }

    /** A real value for every parameter, so that a call has no reason to crash. */
    Object[] arguments(Method method, Person caller, Map<String, Long> ids) {
        return Stream.of(method.getParameters())
                .map(parameter -> argument(parameter, caller, ids))
                .toArray();
    }

    private Object argument(Parameter parameter, Person caller, Map<String, Long> ids) {
        var name = parameter.getName();
        var type = parameter.getType();
        if (name.endsWith("Id")) {
            return id(ids, name);
        }
        if (name.endsWith("Ids")) {
            return List.of(id(ids, name.replaceFirst("s$", "")));
        }
        if (type == Role.class) {
            return Role.REFEREE;
        }
        if (type.isEnum()) {
            return type.getEnumConstants()[0];
        }
        if (name.equals("username")) {
            return people.get("outsider").account().username();
        }
        if (type == String.class && name.matches("password|current")) {
            return caller.password();
        }
        var values = new HashMap<Class<?>, Supplier<Object>>();
        values.put(Actor.class, caller::actor);
        values.put(int.class, () -> 1);
        values.put(Integer.class, () -> 1);
        values.put(double.class, () -> 1.0);
        values.put(boolean.class, () -> false);
        values.put(String.class, () -> "text");
        values.put(List.class, List::of);
        values.put(Map.class, Map::of);
        values.put(Path.class, emptyUpload::path);
        values.put(UploadFolder.class, () -> emptyUpload);
        values.put(InputStream.class, InputStream::nullInputStream);
        values.put(Progress.class, () -> (Progress) (step, share) -> {
            throw new WorkBegan();
        });
        values.put(NamedFile.class, () -> NamedFile.ofText("empty.csv", ""));
        values.put(Millis.class, () -> Millis.of(800));
        values.put(BeatId.class, () -> new BeatId("case-1", 1));
        values.put(Password.class, () -> new Password(caller.password()));
        values.put(Signature.class, () -> Signature.of(caller.password()));
        values.put(
                ProviderIdentity.class,
                () -> new ProviderIdentity("issuer", caller.account().username(), "", "", Instant.now()));
        values.put(StudyProfile.class, () -> StudyProfile.named("Another name"));
        values.put(StudySettings.class, () -> StudySettings.DEFAULT);
        values.put(BeatFilter.class, () -> BeatFilter.ALL);
        values.put(StoredBeat.class, () -> study.beats.get(0));
        values.put(
                StoredRecording.class, () -> service(Recordings.class).get(study.actor(), study.id, id("recordingId")));
        values.put(
                SignalSource.class,
                () -> SignalSource.of(study.ecgs.get(0).recording().slice(0, 10)));
        values.put(SignalOptions.class, () -> SignalOptions.NONE);
        values.put(Signals.class, () -> Signals.of("No signals", Map.of()));
        values.put(MarksTable.class, () -> new MarksTable("No marks", List.of()));
        values.put(ImportOptions.class, () -> ImportOptions.STRICT);
        values.put(Answer.class, () -> new Answer(Map.of(), false, false, "", Answer.Conditions.UNKNOWN));
        values.put(HeaderText.class, () -> HeaderText.NONE);
        values.put(DigitizerSettings.class, () -> DigitizerSettings.AUTOMATIC);
        values.put(ScanImports.Options.class, () -> ScanImports.Options.DEFAULT);
        values.put(
                ScanTemplates.Template.class, () -> service(ScanTemplates.class).get(study.actor(), id("templateId")));
        values.put(Publication.class, () -> new Publication("A description", List.of("A group"), false));
        values.put(PairedStudies.Plan.class, () -> new PairedStudies.Plan("Paired", List.of(), Duration.ZERO));
        assertThat(values).as("AccessFixture needs a value for %s", parameter).containsKey(type);
        return values.get(type).get();
    }
}
