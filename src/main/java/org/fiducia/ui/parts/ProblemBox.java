package org.fiducia.ui.parts;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Paragraph;

/** Shows next to a form why its action was refused. It is hidden while there is no message. */
public final class ProblemBox extends Div {
    public ProblemBox() {
        addClassName("problem-box");
        getElement().setAttribute("role", "alert");
        setVisible(false);
    }

    /** Runs the action, shows any failure, and returns whether it succeeded. */
    public boolean attempt(Runnable action) {
        clear();
        try {
            action.run();
            return true;
        } catch (RuntimeException failure) {
            show(FailureMessages.logAndDescribe(failure));
            return false;
        }
    }

    public void show(String sentences) {
        removeAll();
        sentences.lines().forEach(line -> add(new Paragraph(line)));
        setVisible(true);
        getElement().executeJs("this.scrollIntoView({block: 'nearest'})");
    }

    public void clear() {
        setVisible(false);
    }
}
