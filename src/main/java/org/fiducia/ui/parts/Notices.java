package org.fiducia.ui.parts;

import com.vaadin.flow.component.notification.Notification;
import com.vaadin.flow.component.notification.NotificationVariant;

/** Shows short notifications that disappear by themselves. */
public final class Notices {
    private Notices() {}

    public static void done(String sentence) {
        Notification.show(sentence, 4_000, Notification.Position.BOTTOM_CENTER);
    }

    public static void problem(String sentence) {
        Notification.show(sentence, 9_000, Notification.Position.BOTTOM_CENTER)
                .addThemeVariants(NotificationVariant.LUMO_ERROR);
    }
}
