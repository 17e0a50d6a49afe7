package survey_parts;

import static programs.App.*;

import java.util.Collections;
import java.util.List;

/** Parts of parts, a single part and a set of parts live and die with their root. */
public class Program {
    public static void run() {
        check("saving the root saves every level", () -> {
            Survey survey = save(survey());
            expectText(survey, "b:z,y", "a:x");
            with(survey, loaded -> same("Thanks", loaded.getClosing().getText()));
            with(survey, loaded -> same(2, loaded.getNotes().size()));
        });
        check("parts can be reordered at every level", () -> {
            Survey survey = save(survey());
            with(survey, loaded -> {
                Collections.reverse(loaded.getSections().get(0).getQuestions());
                Collections.reverse(loaded.getSections());
            });
            expectText(survey, "a:x", "b:y,z");
        });
        check("a detached root merges with a new part in front", () -> {
            Survey survey = save(survey());
            survey.getSections().add(0, section(survey, "c", "w"));
            transaction(em -> em.merge(survey));
            expectText(survey, "c:w", "b:z,y", "a:x");
        });
        check("a part that leaves takes its own parts along", () -> {
            Survey survey = save(survey());
            int questions = count(SurveySectionQuestions.class);
            int notes = count(SurveyNote.class);
            with(survey, loaded -> {
                loaded.getSections().remove(0);
                loaded.getNotes().removeIf(note -> note.getText().equals("draft"));
            });
            expectText(survey, "a:x");
            same(questions - 2, count(SurveySectionQuestions.class));
            same(notes - 1, count(SurveyNote.class));
        });
        check("a single part that is replaced or cleared is deleted", () -> {
            Survey survey = save(survey());
            int closings = count(SurveyClosing.class);
            with(survey, loaded -> loaded.setClosing(fill(new SurveyClosing(), "{text: 'Bye'}")));
            with(survey, loaded -> same("Bye", loaded.getClosing().getText()));
            same(closings, count(SurveyClosing.class));
            with(survey, loaded -> loaded.setClosing(null));
            same(closings - 1, count(SurveyClosing.class));
        });
        check("deleting the root leaves no part", () -> {
            List<Integer> before = rows();
            Survey survey = save(survey());
            transaction(em -> em.remove(find(em, survey)));
            same(before, rows());
        });
        check("a part that something else refers to is not deleted in silence", () -> {
            Survey survey = save(survey());
            Complaint complaint = new Complaint();
            complaint.setAbout(survey.getNotes().iterator().next());
            save(complaint);
            fails(() -> transaction(em -> em.remove(find(em, survey))));
            expectText(survey, "b:z,y", "a:x");
        });
    }

    private static List<Integer> rows() {
        return List.of(
            count(SurveySection.class), count(SurveySectionQuestions.class), count(SurveyClosing.class), count(SurveyNote.class));
    }

    private static Survey survey() {
        Survey survey = fill(new Survey(), "{title: 'T', closing: {text: 'Thanks'}, notes: [{text: 'draft'}, {text: 'final'}]}");
        survey.getSections().addAll(List.of(section(survey, "b", "z", "y"), section(survey, "a", "x")));
        return survey;
    }

    private static SurveySection section(Survey survey, String heading, String... questions) {
        SurveySection section = new SurveySection();
        section.setSurvey(survey);
        section.setHeading(heading);
        for (String text : questions) {
            section.getQuestions().add(fill(new SurveySectionQuestions(), "{text: '" + text + "'}"));
        }
        return section;
    }

    private static void expectText(Survey survey, String... sections) {
        with(survey, loaded -> same(List.of(sections), loaded.getSections().stream().map(Program::text).toList()));
    }

    private static String text(SurveySection section) {
        return section.getHeading() + ":" + String.join(",", section.getQuestions().stream().map(q -> q.getText()).toList());
    }
}
