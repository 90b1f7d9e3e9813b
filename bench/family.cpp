// Times verified instances of four families against Eigen::EigenSolver on a matrix of the same size, and
// checks their answers.
//
//     family [INSTANCES [COMPARED]]
//
// INSTANCES random instances of each are timed and must hold their planted root. COMPARED more, a fifth of
// them next to a singular one, must agree with the general solver.
#include <Eigen/Eigenvalues>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <ctime>
#include <functional>
#include <string>
#include <zerodim/zerodim.hpp>

#include "../examples/problems/five_point_pose.hpp"
#include "../examples/problems/planar_platform.hpp"
#include "../examples/problems/three_point_pose.hpp"

namespace {

using problems::Dice;
using problems::Scene;

struct Problem {
  const char* name;
  zerodim::System system;
  std::function<Scene(Dice&)> scene;
  double target;
};

double microseconds() { return 1e6 * static_cast<double>(std::clock()) / CLOCKS_PER_SEC; }

zerodim::System quadrics_system() {
  const std::vector<zerodim::Polynomial> unknowns = zerodim::variables({"x", "y", "z"});
  const std::vector<zerodim::Polynomial> factors{unknowns[0], unknowns[1], unknowns[2], 1};
  const std::vector<zerodim::Polynomial> parameters = zerodim::variables("p", 30);
  std::vector<zerodim::Polynomial> equations(3);
  auto parameter = parameters.begin();
  for (zerodim::Polynomial& equation : equations) {
    for (int i = 0; i < 4; ++i) {
      for (int j = i; j < 4; ++j) equation += *parameter++ * factors[i] * factors[j];
    }
  }
  return zerodim::System(equations, unknowns, parameters);
}

Scene quadrics_scene(Dice& dice) {
  Scene scene{{}, {dice.between(-1, 1), dice.between(-1, 1), dice.between(-1, 1), 1}};
  for (int equation = 0; equation < 3; ++equation) {
    double value = 0;
    for (int i = 0; i < 3; ++i) {
      for (int j = i; j < 4; ++j) {
        value += scene.parameters.emplace_back(dice.between(-1, 1)) * scene.truth[i] * scene.truth[j];
      }
    }
    scene.parameters.push_back(-value);
  }
  scene.truth.pop_back();
  return scene;
}

/// The time of `count` runs, with eigenvectors and without allocation, on random matrices.
double time_eigen(Eigen::Index size, std::size_t count, Dice& dice) {
  std::vector<Eigen::MatrixXd> matrices(count, Eigen::MatrixXd(size, size));
  for (Eigen::MatrixXd& matrix : matrices) {
    std::generate_n(matrix.data(), matrix.size(), [&] { return dice.between(-1, 1); });
  }
  Eigen::EigenSolver<Eigen::MatrixXd> solver(size);
  const double start = microseconds();
  for (const Eigen::MatrixXd& matrix : matrices) {
    if (solver.compute(matrix).info() != Eigen::Success) std::puts("Eigen did not converge");
  }
  return microseconds() - start;
}

struct Timing {
  double instance = 0;
  double eigen = 0;
  double fast = 0;
  std::size_t missed = 0;
};

/// The two are timed in turns, so that a change in the machine's speed hits both. Fallbacks count too.
Timing time_instances(const Problem& problem, const zerodim::Family& family, std::size_t count) {
  constexpr std::size_t kBatch = 500;
  zerodim::Workspace workspace(family);
  Dice dice(1);
  Timing timing;
  const auto total = static_cast<double>(count);
  for (std::size_t done = 0; done < count; done += kBatch) {
    std::vector<Scene> scenes(std::min(kBatch, count - done));
    for (Scene& scene : scenes) scene = problem.scene(dice);
    std::vector<zerodim::Instance> answers(scenes.size(), workspace.solve(scenes[0].parameters));
    const double start = microseconds();
    for (std::size_t k = 0; k < scenes.size(); ++k) answers[k] = workspace.solve(scenes[k].parameters);
    timing.instance += (microseconds() - start) / total;
    const auto size = static_cast<Eigen::Index>(family.generic_count());
    timing.eigen +=
        5 * time_eigen(size, kBatch / 5, dice) * static_cast<double>(scenes.size()) / kBatch / total;
    for (std::size_t k = 0; k < scenes.size(); ++k) {
      timing.fast += answers[k].on_fast_path() ? 100 / total : 0;
      // Rounding the parameters moves a nearly double root by the square root of that error.
      timing.missed += problems::miss(answers[k], scenes[k].truth) < 1e-5 ? 0 : 1;
    }
  }
  return timing;
}

/// Where the number of real roots changes between two instances, a root is double or infinite. Bisection
/// closes in on that place.
std::vector<double> nearly_singular(const Problem& problem, zerodim::Workspace& workspace, Dice& dice) {
  std::vector<double> near = problem.scene(dice).parameters;
  const std::size_t real = workspace.solve(near).real_size();
  std::vector<double> far = near;
  while (workspace.solve(far).real_size() == real) far = problem.scene(dice).parameters;
  std::vector<double> middle = near;
  for (auto steps = static_cast<int>(dice.between(15, 56)); steps > 0; --steps) {
    for (std::size_t k = 0; k < near.size(); ++k) middle[k] = (near[k] + far[k]) / 2;
    const zerodim::Instance& instance = workspace.solve(middle, zerodim::Fallback::forbidden);
    if (!instance.on_fast_path()) break;
    (instance.real_size() == real ? near : far) = middle;
  }
  return middle;
}

bool same_root(zerodim::InstanceRoot a, zerodim::InstanceRoot b) {
  for (std::size_t k = 0; k < a.size(); ++k) {
    if (std::abs(a[k] - b[k]) > a.radius(k) + b.radius(k)) return false;
  }
  return a.is_real() == b.is_real() && a.multiplicity() == b.multiplicity();
}

bool agree(const zerodim::Instance& a, const zerodim::Instance& b) {
  for (const zerodim::InstanceRoot root : a) {
    int matches = 0;
    for (const zerodim::InstanceRoot other : b) matches += same_root(root, other) ? 1 : 0;
    if (matches != 1) return false;
  }
  return a.status() == zerodim::Status::solved && b.status() == a.status() && a.size() == b.size();
}

std::size_t count_disagreements(const Problem& problem, const zerodim::Family& family, std::size_t count) {
  zerodim::Options exact;
  exact.exact = true;
  zerodim::Workspace general(family, exact);
  zerodim::Workspace workspace(family);
  Dice dice(2);
  std::size_t disagreements = 0;
  for (std::size_t k = 0; k < count; ++k) {
    const auto values =
        k % 5 == 0 ? nearly_singular(problem, workspace, dice) : problem.scene(dice).parameters;
    disagreements += agree(workspace.solve(values), general.solve(values)) ? 0 : 1;
  }
  return disagreements;
}

}  // namespace

int main(int argc, char** argv) {
  const std::size_t count = std::max(argc > 1 ? std::atol(argv[1]) : 1000000, 1L);
  const std::size_t compared = std::max(argc > 2 ? std::atol(argv[2]) : 10000, 0L);
  const std::vector<Problem> all{
      {"three quadrics", quadrics_system(), quadrics_scene, 3},
      {"three-point pose", problems::three_point_system(), problems::three_point_scene, 3},
      {"3-RPR platform", problems::platform_system(), problems::platform_scene, 3},
      {"five-point pose", problems::five_point_system(), problems::five_point_scene, 6}};
  std::printf("%zu instances of each timed, %zu compared with the general solver\n\n", count, compared);
  std::puts(
      "family            roots  learn ms  solve us  Eigen us  ratio  target  fast path  missed  disagree");
  bool passed = true;
  for (const Problem& problem : all) {
    const double start = microseconds();
    const zerodim::Family family(problem.system);
    const double learning = (microseconds() - start) / 1000;
    const Timing timing = time_instances(problem, family, count);
    const std::size_t disagreements = count_disagreements(problem, family, compared);
    const double ratio = timing.instance / timing.eigen;
    std::printf("%-17s %5zu  %8.1f  %8.2f  %8.2f  %5.2f  %6.0f  %8.4f%%  %6zu  %8zu\n", problem.name,
                family.generic_count(), learning, timing.instance, timing.eigen, ratio, problem.target,
                timing.fast, timing.missed, disagreements);
    std::fflush(stdout);
    passed = passed && ratio <= problem.target && timing.fast >= 99.9 && timing.missed + disagreements == 0;
  }
  return passed ? 0 : 1;
}
