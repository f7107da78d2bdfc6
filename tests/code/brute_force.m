% The gain and the mean energy of FOLDER/encode.m, over all differences of whole codewords.
% Usage: octave brute_force.m FOLDER SYMBOLS M
given = argv();
addpath(given{1});
symbols = str2double(given{2});
points = str2double(given{3});
vectors = @(base) dec2base(0:base^symbols - 1, base) - '0';

least = Inf;
for z = 2 * (vectors(2 * points - 1) - (points - 1))'
  if any(z)
    X = encode(z);
    least = min(least, real(det(X' * X)));
  end
end
energies = [];
for z = 2 * vectors(points)' - (points - 1)
  energies(end + 1) = mean(abs(encode(z)(:)) .^ 2);
end
printf('%.15g %.15g\n', least ^ (1 / columns(X)) / mean(energies), mean(energies));
