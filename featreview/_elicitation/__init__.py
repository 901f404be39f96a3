"""Getting a corpus translated: the questionnaire, the translator's page, what to ask next."""
