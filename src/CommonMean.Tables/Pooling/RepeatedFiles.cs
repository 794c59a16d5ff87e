using System.Security.Cryptography;
using CommonMean.Tables.Cells;

namespace CommonMean.Tables.Pooling;

/// <summary>Refuses a file that was sent twice, and files that the column @file cannot tell apart.</summary>
internal static class RepeatedFiles
{
    public static void Refuse(NamedFile file, Dictionary<string, HashSet<string>> hashesByName, TableOptions options)
    {
        var name = new Origin(file.Name, null)[Origin.FileColumn];
        var isNewName = hashesByName.TryAdd(name.Text, []);
        file.Content.Position = 0;
        var hash = Convert.ToHexString(SHA256.HashData(new Sources.MeteredStream(file.Content, options.Cancellation)));
        if (!hashesByName[name.Text].Add(hash))
            throw TableRefusedException.Unreadable(
                "An earlier file has the same name and content, so its rows would count twice. Send it once."
            );
        if (!isNewName && !name.IsEmpty && options.Names(Origin.FileHeader))
            throw TableRefusedException.Unreadable(
                $"An earlier file is also {name.Quoted} in the column @file, which has no folder and no ending. "
                    + "Give the files different names."
            );
    }
}
