// Unit square (mm) with a slit from the left edge to the centre.
// It is refined where the crack runs. To mesh it again: gmsh -2 notched-shear.geo
DefineConstant[ h = 0.005 ];
gap = 1e-4;
Point(1) = {0, 0, 0}; Point(2) = {1, 0, 0}; Point(3) = {1, 1, 0}; Point(4) = {0, 1, 0};
Point(5) = {0, 0.5 + gap, 0}; Point(6) = {0.5, 0.5, 0}; Point(7) = {0, 0.5 - gap, 0};
For i In {1:6}
  Line(i) = {i, i + 1};
EndFor
Line(7) = {7, 1};
Curve Loop(1) = {1:7};
Plane Surface(1) = {1};
Field[1] = Box;
Field[1].VIn = h; Field[1].VOut = 0.04; Field[1].Thickness = 0.15;
Field[1].XMin = 0.46; Field[1].XMax = 1;
Field[1].YMin = 0; Field[1].YMax = 0.54;
Background Field = 1;
Mesh.MeshSizeExtendFromBoundary = 0; Mesh.MeshSizeFromPoints = 0;
Physical Curve("bottom") = {1}; Physical Curve("right") = {2}; Physical Curve("top") = {3};
Physical Curve("left") = {4, 7}; Physical Surface("plate") = {1};
