package org.fiducia.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.fiducia.testing.TestPlatform.service;

import java.io.ByteArrayInputStream;
import java.lang.reflect.Parameter;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.fiducia.core.ecg.BeatId;
import org.fiducia.platform.NamedFile;
import org.fiducia.platform.accounts.Actor;
import org.fiducia.platform.accounts.ApiTokens;
import org.fiducia.platform.benchmarks.Submissions;
import org.fiducia.platform.members.Invitations;
import org.fiducia.platform.members.Members;
import org.fiducia.platform.releases.ReleaseFile;
import org.fiducia.platform.scans.ScanImports;
import org.fiducia.platform.scans.ScanTemplates;
import org.fiducia.platform.studies.Role;
import org.fiducia.testing.Person;
import org.fiducia.testing.TestPlatform;
import org.fiducia.testing.TestScans;
import org.fiducia.testing.TestStudy;

/** A study with one of everything that can be asked for, and one person of each standing toward it. */
final class AccessFixture {
    /** By the words that the matrix uses. The administrator is in no study. */
    final Map<String, Person> people = new LinkedHashMap<>();

    /** The ids of things that really exist, by the names that parameters give them. */
    final Map<String, Long> ids = new HashMap<>();

    AccessFixture() {
        var study = TestStudy.opened(1, 3).mark(0, 0, 0, 0);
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
        members.remove(study.actor(), study.id, people.get("removed").account().id());
        members.withdraw(
                study.actor(),
                study.id,
                members.panel(study.actor(), study.id).get(2).id(),
                "Left");
        service(Invitations.class).invite(study.actor(), study.id, "Invited", Role.DEVELOPER, null);

        var entry = NamedFile.ofText("entry.csv", "record,qt_ms\ncase-1,400\n");
        long entryId = service(Submissions.class)
                .submitTable(people.get("developer").actor(), id("releaseId"), "", entry)
                .id();
        ids.put("submissionId", entryId);
        ids.put("otherSubmissionId", entryId);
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
        assertThat(ids)
                .as("AccessFixture needs a real %s, or a refusal would prove nothing", name)
                .containsKey(name);
        return ids.get(name);
    }

    /** A path variable is named for the segment before it: {@code /beats/{x}} is a {@code beatId}. */
    String path(String pattern) {
        var withIds = Pattern.compile("/([a-z]+?)(ies|s)/\\{\\w+}")
                .matcher(pattern)
                .replaceAll(found -> "/" + found.group(1) + found.group(2) + "/"
                        + id(found.group(1) + (found.group(2).equals("ies") ? "y" : "") + "Id"));
        return withIds.replaceAll("\\{file:[^}]*}", "reference.csv")
                        .replaceAll("\\{\\w+:(\\w+)[^}]*}", "$1")
                        .replaceAll("\\{\\w+}", "0")
                + "?from_ms=0&to_ms=1000";
    }

    /** Enough to reach the gate. What is null may fail behind it, which still shows that the gate opened. */
    Object argument(Parameter parameter, Person caller) {
        var type = parameter.getType();
        if (type == long.class && parameter.getName().endsWith("Id")) {
            return id(parameter.getName());
        }
        var plain = Map.<Class<?>, Object>of(
                Actor.class,
                caller.actor(),
                long.class,
                1L,
                int.class,
                1,
                double.class,
                1.0,
                boolean.class,
                false,
                String.class,
                "text",
                List.class,
                List.of(),
                Map.class,
                Map.of(),
                ReleaseFile.class,
                ReleaseFile.CSV,
                BeatId.class,
                new BeatId("case-1", 1));
        return plain.get(type);
    }
}
