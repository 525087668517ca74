"""Characters, unbreakable runs and sentence ends. Nothing here is learnt."""
