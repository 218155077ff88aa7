export interface GenerationRequest {
  data_type_description: string;
  context?: string | null;
  language?: string | null;
  test_examples?: string[] | null;
  negative_examples?: string[] | null;
  share_examples?: boolean | null;
}

/** The values that a pattern is held to. */
export interface Examples {
  positives: string[];
  negatives: string[];
}
