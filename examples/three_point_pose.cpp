// Finds where a camera stands from its view of three landmarks, and checks that against the true place.
#include "problems/three_point_pose.hpp"

#include <Eigen/Geometry>
#include <cstdio>

namespace {

/// The right-handed frame that a triangle defines, with one corner a column.
Eigen::Matrix3d frame_of(const Eigen::Matrix3d& corners) {
  Eigen::Matrix3d frame;
  frame.col(0) = (corners.col(1) - corners.col(0)).normalized();
  frame.col(2) = frame.col(0).cross(corners.col(2) - corners.col(0)).normalized();
  frame.col(1) = frame.col(2).cross(frame.col(0));
  return frame;
}

}  // namespace

int main() {
  Eigen::Matrix3d landmarks;
  landmarks << 0, 4, 1, 0, 0, 3, 0, 0.5, 1;
  const Eigen::Vector3d camera(1.5, 1, -6);
  const Eigen::Matrix3d turn = Eigen::AngleAxisd(0.2, Eigen::Vector3d::UnitY()).toRotationMatrix();
  const Eigen::Matrix3d rays = (turn * (landmarks.colwise() - camera)).colwise().normalized();

  const zerodim::Family family(problems::three_point_system());  // Once.
  zerodim::Workspace workspace(family);                          // Once for each thread.
  const zerodim::Instance& instance = workspace.solve(problems::three_point_parameters(rays, landmarks));
  std::printf("%zu roots, %zu real; completeness: %s\n", instance.count(), instance.real_size(),
              zerodim::to_string(instance.completeness()));

  bool found = false;
  for (const zerodim::InstanceRoot root : instance) {
    const Eigen::Vector3d distances(root[0].real(), root[1].real(), root[2].real());
    if (!root.is_real() || distances.minCoeff() <= 0) continue;
    const Eigen::Matrix3d seen = rays * distances.asDiagonal();
    const Eigen::Matrix3d to_world = frame_of(landmarks) * frame_of(seen).transpose();
    const Eigen::Vector3d place = landmarks.col(0) - to_world * seen.col(0);
    const bool is_true = (place - camera).norm() < 1e-9;
    std::printf("camera at (%9.6f, %9.6f, %9.6f), first distance %.15f +/- %.1e%s\n", place[0], place[1],
                place[2], distances[0], root.radius(0), is_true ? "  <- the true one" : "");
    found = found || is_true;
  }
  return found ? 0 : 1;
}
