package org.fiducia.ui.parts;

import com.vaadin.flow.component.UI;

/** The addresses of the pages. */
public final class Addresses {
    public static final String STUDIES = "studies";
    public static final String NEW_STUDY = "new-study";
    public static final String RELEASES = "releases";
    public static final String ACCOUNT = "account";
    public static final String PEOPLE = "people";
    public static final String LOGIN = "login";

    /** The route of a study's pages, with its id as the parameter {@code study}. */
    public static final String STUDY_ROUTE = STUDIES + "/:study([0-9]{1,18})";

    private Addresses() {}

    public static String study(long studyId) {
        return STUDIES + "/" + studyId;
    }

    public static String study(long studyId, String page) {
        return study(studyId) + "/" + page;
    }

    public static String recording(long studyId, long recordingId) {
        return study(studyId, "recordings/" + recordingId);
    }

    public static String scan(long studyId, long scanId) {
        return study(studyId, "scans/" + scanId);
    }

    public static String beat(long studyId, long beatId) {
        return study(studyId, "beats/" + beatId);
    }

    public static String release(long releaseId) {
        return RELEASES + "/" + releaseId;
    }

    public static void go(String address) {
        UI.getCurrent().navigate(address);
    }
}
