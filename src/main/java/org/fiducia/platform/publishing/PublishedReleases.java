package org.fiducia.platform.publishing;

import org.fiducia.platform.Refusal;
import org.fiducia.platform.releases.ReleaseStore;
import org.springframework.stereotype.Service;

/** Gives out published releases. It takes no actor, since they are for everyone. */
@Service
public class PublishedReleases {
    private final PublicationStore store;
    private final ReleaseStore releases;
    private final PublicSites sites;

    PublishedReleases(PublicationStore store, ReleaseStore releases, PublicSites sites) {
        this.store = store;
        this.releases = releases;
        this.sites = sites;
    }

    /** A release that is not published is refused like one that does not exist. */
    public PublicSite site(long releaseId) {
        var publication = store.find(releaseId).orElseThrow(() -> Refusal.notFound("release"));
        return sites.of(releases.get(releaseId), publication);
    }
}
