package org.fiducia.ui.parts;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Paragraph;

/** Shows, next to a form, why what it asked for was refused. It is out of sight while there is nothing to say. */
public final class ProblemBox extends Div {
    public ProblemBox() {
        addClassName("problem-box");
        getElement().setAttribute("role", "alert");
        setVisible(false);
    }

    /** Whether the action went through. */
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
