import { defineModel, hard, same, soft } from "../../engine/index.ts";
import { between, type Generate, times, total, untuned } from "./problem.ts";

interface Market {
  posts: { id: number }[];
  applicants: { costs: number[]; post?: { id: number } }[];
}

const model = defineModel<Market>((model, { posts }) => {
  const placed = model.each(model.entities("applicants", { post: { values: posts } }));
  model.rule("one to a post", placed.uniquePairs(same("post")).penalize(hard()));
  model.rule(
    "cost",
    placed.penalize(soft(), ({ costs, post }) => costs[post.id]),
  );
});

/** Matching applicants with as many posts. A pair costs at least a price for each side, and a planted pair just that. */
export const matching: Generate = (random, size) => {
  const posts = times(150 * size, (id) => ({ id }));
  const [ofPosts, ofApplicants] = [0, 1].map(() => posts.map(() => between(random, 0, 50)));
  const applicants = ofApplicants.map((own, at) => ({
    costs: ofPosts.map((price, post) => own + price + (post === at ? 0 : random.below(500))),
  }));
  return untuned(model, { posts, applicants: random.shuffle(applicants) }, -total([...ofPosts, ...ofApplicants]));
};
