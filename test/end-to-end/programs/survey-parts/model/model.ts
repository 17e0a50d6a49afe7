export interface Survey {
  id: number;
  title: string;
  sections: SurveySection[];
  closing?: { id: number; text: string };
  notes: Set<SurveyNote>;
}

export interface SurveySection {
  id: number;
  survey: Survey;
  heading: string;
  questions: { id: number; text: string }[];
}

export interface SurveyNote {
  id: number;
  text: string;
}

export interface Complaint {
  id: number;
  about: SurveyNote;
}
